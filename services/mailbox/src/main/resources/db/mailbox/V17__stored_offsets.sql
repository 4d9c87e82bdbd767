-- How far this database holds each Kafka partition. The last two columns tell which server and which copy of the table
-- that was written to, so that a promoted standby or a restored backup is noticed.
create table mailbox.stored_offsets (
    topic          text        not null,
    partition      int         not null,
    topic_id       text        not null,
    next_offset    bigint      not null,
    server_started timestamptz not null,
    table_oid      bigint      not null,
    primary key (topic, partition)
);

-- Records that Kafka counts as done, and that this database may lack.
create table mailbox.offset_gaps (
    id           bigint generated always as identity primary key,
    topic        text   not null,
    partition    int    not null,
    topic_id     text   not null,
    first_offset bigint not null,
    end_offset   bigint not null,
    cause        text   not null check (cause in ('restart', 'restore', 'failover'))
);
