-- The owner's own headers as "name: value" lines, encrypted, and their names, which alone are shown.
alter table webhooks add headers text,
    add header_names text[] not null default '{}',
    -- Whose key signs, where that is not the account's.
    add identity_id  uuid;

-- Nobody has asked for it: it was made so that a webhook could be signed.
alter table signing_keys add hidden boolean not null default false;

create table identity_keys (
    identity_id     uuid primary key,
    account_id      uuid        not null,
    secret          text        not null,
    previous_secret text,
    rotated_at      timestamptz not null default now()
);
create index identity_keys_by_account on identity_keys (account_id);

-- The id that the next attempt will have, once a replay has named it.
alter table deliveries add replay_id uuid;

-- Attempts from before these columns have neither an id nor a URL.
alter table attempts add id uuid, add url text, add replay boolean not null default false;
alter table attempts alter id set default gen_random_uuid();
create index attempts_by_id on attempts (id) where id is not null;
