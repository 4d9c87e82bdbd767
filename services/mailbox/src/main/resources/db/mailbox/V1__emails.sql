create table emails (
    id              uuid primary key,
    position        bigint           not null,

    -- The stamp from RCPT. No account means disposable mail.
    address         text collate "C" not null,
    tag             text             not null,
    account_id      uuid,
    workspace_id    uuid,
    mailbox_id      uuid,

    envelope_from   text             not null,
    from_email      text             not null,
    from_name       text             not null,
    subject         text             not null,
    preview_text    text             not null,
    has_attachments boolean          not null,
    read            boolean          not null default false,
    blocked         boolean          not null,
    size            bigint           not null,
    expires_at      timestamptz,

    -- An EmailContent message, abridged when it is too large to keep twice.
    content         bytea            not null,
    raw             bytea,
    blob_key        text,
    check ((raw is null) <> (blob_key is null))
);

create index emails_by_address on emails (address, position) where mailbox_id is null;
create index emails_by_mailbox on emails (mailbox_id, position) where mailbox_id is not null;
create index emails_by_account on emails (account_id, position) where account_id is not null;
create index emails_by_expiry on emails (expires_at) where expires_at is not null;

-- What is left of a removed email, for as long as Kafka could replay it.
create table tombstones (
    id           uuid primary key,
    account_id   uuid,
    workspace_id uuid,
    mailbox_id   uuid,
    removed_at   timestamptz not null,
    -- Null for an email that was deleted before its time.
    expired_at   timestamptz,
    -- Set until the blob is gone.
    blob_key     text
);

create index tombstones_by_age on tombstones (removed_at);
create index tombstones_with_blobs on tombstones (id) where blob_key is not null;

-- The last position given out in each stripe of addresses and accounts. A writer holds its stripes until it commits.
create table clocks (
    stripe   integer primary key,
    position bigint not null
) with (fillfactor = 30);

insert into clocks select stripe, 0 from generate_series(0, 47) as stripe;
