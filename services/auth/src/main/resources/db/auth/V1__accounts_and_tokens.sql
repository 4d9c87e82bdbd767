create table accounts (
    id         uuid primary key,
    operator   boolean     not null,
    created_at timestamptz not null
);

create table tokens (
    id            uuid primary key,
    -- Null for an anonymous token.
    account_id    uuid references accounts on delete cascade,
    kind          text        not null,
    -- SHA-256 in hex. The token itself is never stored.
    hash          text        not null unique,
    -- True for MAILYARD_ADMIN_TOKEN, which is replaced when that setting changes.
    from_settings boolean     not null,
    created_at    timestamptz not null,
    expires_at    timestamptz
);

create index tokens_by_account on tokens (account_id) where account_id is not null;
create index tokens_by_expiry on tokens (expires_at) where expires_at is not null;
