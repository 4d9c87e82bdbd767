create table accounts (
    id                   uuid primary key,
    -- Lower case. Null for the operator's first account, which has no login.
    email                text unique,
    password_hash        text,
    plan                 text        not null,
    operator             boolean     not null,
    disabled             boolean     not null,
    default_workspace_id uuid        not null,
    created_at           timestamptz not null
);

create table workspaces (
    id         uuid primary key,
    account_id uuid        not null references accounts on delete cascade,
    name       text        not null,
    slug       text        not null,
    created_at timestamptz not null,
    unique (account_id, slug)
);

create table tokens (
    id            uuid primary key,
    -- Null for an anonymous token.
    account_id    uuid references accounts on delete cascade,
    workspace_id  uuid,
    mailbox_id    uuid,
    kind          text        not null,
    name          text        not null,
    prefix        text        not null,
    -- SHA-256 in hex. The token itself is never stored.
    hash          text        not null unique,
    -- True for MAILYARD_ADMIN_TOKEN, which is replaced when that setting changes.
    from_settings boolean     not null,
    created_at    timestamptz not null,
    expires_at    timestamptz,
    last_used_at  timestamptz
);

create index tokens_by_account on tokens (account_id) where account_id is not null;
create index tokens_by_mailbox on tokens (mailbox_id) where mailbox_id is not null;
create index tokens_by_expiry on tokens (expires_at) where expires_at is not null;

-- The copy of Redis's Ops counters that outlives it.
create table monthly_ops (
    account_id uuid   not null references accounts on delete cascade,
    month      text   not null,
    used       bigint not null,
    primary key (account_id, month)
);

-- Records on their way to Kafka, written in the transaction that they tell of.
create table outbox (
    id    bigint generated always as identity primary key,
    topic text  not null,
    key   text  not null,
    value bytea not null
);
