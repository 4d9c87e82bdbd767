create table identities (
    id           uuid primary key,
    account_id   uuid        not null,
    workspace_id uuid        not null,
    handle       text        not null,
    created_at   timestamptz not null,
    updated_at   timestamptz not null,
    unique (account_id, handle)
);

create table mailboxes (
    id                uuid primary key,
    account_id        uuid        not null,
    workspace_id      uuid        not null,
    identity_id       uuid unique references identities on delete set null,
    address           text        not null,
    canonical_address text        not null,
    -- What was asked for, before a number was added to make it free.
    requested_address text        not null,
    display_name      text        not null,
    whitelist         boolean     not null,
    paused            boolean     not null,
    retention_seconds bigint,
    created_at        timestamptz not null,
    updated_at        timestamptz not null
);

create index mailboxes_by_account on mailboxes (account_id, address);

-- Every address that a mailbox has or had. The key is what makes an address unique under any race.
create table addresses (
    address      text collate "C" not null,
    -- The account that had the custom domain, so that its next owner starts afresh. Empty on a shared domain.
    domain_owner text             not null,
    -- Null once the account is deleted: then nobody can have the address again.
    account_id   uuid,
    -- Null once the mailbox is deleted: then only the same account can have it again.
    mailbox_id   uuid references mailboxes on delete set null deferrable initially deferred,
    primary key (address, domain_owner)
);

create index addresses_by_account on addresses (account_id);
create index addresses_by_mailbox on addresses (mailbox_id);

create table rules (
    id         uuid primary key,
    mailbox_id uuid        not null references mailboxes on delete cascade,
    -- An address, or a domain.
    target     text        not null,
    allows     boolean     not null,
    paused     boolean     not null,
    created_at timestamptz not null,
    updated_at timestamptz not null,
    unique (mailbox_id, target)
);

-- The answers to requests that had an Idempotency-Key.
create table receipts (
    -- SHA-256 of the token's id and the key.
    id          text primary key,
    account_id  uuid        not null,
    fingerprint text        not null,
    answer      bytea       not null,
    created_at  timestamptz not null
);

create index receipts_by_age on receipts (created_at);

-- Records on their way to Kafka, written in the transaction that they tell of.
create table outbox (
    id    bigint generated always as identity primary key,
    topic text  not null,
    key   text  not null,
    value bytea not null
);
