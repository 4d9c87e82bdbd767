-- The service compresses it itself, so PostgreSQL need not try. Stored rows stay as they are.
alter table deliveries alter body set storage external;
