create table domains (
    id            uuid primary key,
    account_id    uuid        not null,
    name          text        not null,
    token         text        not null,
    status        text        not null,
    created_at    timestamptz not null,
    verified_at   timestamptz,
    next_check_at timestamptz not null,
    -- What the last look at DNS found, a record on each line.
    txt_status    text        not null,
    txt_found     text        not null,
    mx_status     text        not null,
    mx_found      text        not null
);

-- A failed claim leaves the name free.
create unique index domains_claimed on domains (name) where status <> 'FAILED';
create index domains_by_account on domains (account_id);
create index domains_due on domains (next_check_at) where status = 'PENDING';

-- Every name that was ever added. A server that captures all domains must never make such a name's mail public.
create table registered_names (
    name text primary key
);

-- So that a domain whose adding crossed the deletion of its account is refused, not left with no owner.
create table deleted_accounts (
    id uuid primary key
);

-- Records on their way to Kafka, written in the transaction that they tell of.
create table outbox (
    id    bigint generated always as identity primary key,
    topic text  not null,
    key   text  not null,
    value bytea not null
);
