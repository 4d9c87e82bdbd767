create table outbound_mails (
    id          uuid primary key,
    account_id  uuid not null,
    -- An OutboundMail. Null once it is finished: the row then stays only so that a replay sends nothing.
    mail        bytea,
    -- Null where there is no blob, or no longer.
    blob_key    text,
    finished_at timestamptz
);

create index outbound_mails_unfinished on outbound_mails (account_id) where finished_at is null;
create index outbound_mails_by_age on outbound_mails (finished_at);
create index outbound_mails_with_spent_blobs on outbound_mails (id) where finished_at is not null and blob_key is not null;

-- The recipients of a mail that go one way together, and are not final yet.
create table parcels (
    id              uuid primary key default gen_random_uuid(),
    mail_id         uuid        not null references outbound_mails,
    -- Stands for the account and the destination.
    lane_id         uuid        not null,
    recipients      text[]      not null,
    attempts        integer     not null default 0,
    -- While an attempt runs, the end of its lease.
    next_attempt_at timestamptz not null default now(),
    -- Names the attempt that holds the lease.
    claim           uuid
);

create index parcels_due on parcels (lane_id, next_attempt_at);
create index parcels_by_mail on parcels (mail_id);

-- Their mail may still be on its way through Kafka.
create table deleted_accounts (
    id uuid primary key
);

create table outbox (
    id    bigint generated always as identity primary key,
    topic text  not null,
    key   text  not null,
    value bytea not null
);
