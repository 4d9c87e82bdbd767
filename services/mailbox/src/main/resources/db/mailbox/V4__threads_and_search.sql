alter table emails
    add codes       text[] not null default '{}',
    -- A Verdicts message. Empty when the sender was not checked.
    add verdicts    bytea  not null default '',
    -- Null for an email that was stored before there were threads, until it has been read again.
    add thread_id   uuid,
    -- Its rows in thread_keys.
    add thread_keys uuid[] not null default '{}';

create index emails_by_thread on emails (thread_id, position);

-- The Message-IDs that each email has or refers to, hashed with its inbox. Emails that share a key share a thread.
create table thread_keys (
    key      uuid not null,
    email_id uuid not null,
    primary key (key, email_id)
);

create table search_words (
    email_id uuid primary key references emails on delete cascade,
    words    tsvector not null
);

create index search_words_by_word on search_words using gin (words);

-- Emails that have yet to get their row in search_words.
create table search_queue (
    email_id uuid primary key
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 20000);
