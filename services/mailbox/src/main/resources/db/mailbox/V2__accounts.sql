-- Bytes of an account's mail that is kept for over a day, by the hour in which it came. Deleting mail takes nothing off.
create table archive_use (
    account_id uuid        not null,
    hour       timestamptz not null,
    bytes      bigint      not null,
    primary key (account_id, hour)
) with (fillfactor = 70);

-- So that mail which was still in Kafka when its account was deleted is not stored afterwards.
create table deleted_accounts (
    id uuid primary key
);
