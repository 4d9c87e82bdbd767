-- The service compresses these itself, so PostgreSQL need not try. Stored rows stay as they are.
alter table emails
    alter content set storage external,
    alter raw set storage external;
