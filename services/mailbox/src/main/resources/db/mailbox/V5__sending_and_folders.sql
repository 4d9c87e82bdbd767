alter table emails
    add outgoing   boolean not null default false,
    -- A mail client put it there, so no wait shows it.
    add filed      boolean not null default false,
    -- A RecipientStatuses message. Empty unless the email was sent from here.
    add recipients bytea   not null default '';

-- Recipients outside this server, by UTC day.
create table outside_use (
    account_id uuid   not null,
    day        date   not null,
    recipients bigint not null,
    primary key (account_id, day)
);

-- The sends of the last hour. Deleting a sent copy takes nothing off.
create table thread_sends (
    thread_id uuid        not null,
    sent_at   timestamptz not null default now()
);

create index thread_sends_by_thread on thread_sends (thread_id, sent_at);

-- IMAP's view of a mailbox: its inbox, and its outgoing mail. It is made when a client first looks.
create table folders (
    mailbox_id   uuid    not null references mailboxes on delete cascade,
    outgoing     boolean not null,
    uid_validity bigint  not null default extract(epoch from now())::bigint,
    uid_next     bigint  not null default 1,
    -- Emails up to this position have their UIDs.
    position     bigint  not null default 0,
    primary key (mailbox_id, outgoing)
);

create table folder_messages (
    email_id      uuid primary key references emails on delete cascade,
    folder_of     uuid    not null,
    is_sent       boolean not null,
    uid           bigint  not null,
    -- All but \Seen, which is the email's "read".
    flags         text[]  not null default '{}',
    -- Null for the time at which the email was stored.
    internal_date timestamptz,
    unique (folder_of, is_sent, uid)
);
