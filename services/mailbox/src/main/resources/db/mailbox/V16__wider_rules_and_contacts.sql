-- A rule is a mailbox's, a workspace's or an account's. A mailbox's has neither of the other two ids.
alter table rules alter mailbox_id drop not null,
    add account_id   uuid,
    add workspace_id uuid,
    add replies      boolean not null default false,
    add exclusive    boolean not null default false,
    add reason       text    not null default '';
alter table rules add holder_id uuid not null generated always as (coalesce(mailbox_id, workspace_id, account_id)) stored,
    drop constraint rules_mailbox_id_target_outgoing_key,
    add unique (holder_id, target, outgoing, replies);
create index rules_by_mailbox on rules (mailbox_id, id);
create index rules_by_account on rules (account_id) where account_id is not null;
create index rules_that_exclude on rules (holder_id, outgoing, replies) where exclusive and not paused;

alter table identities add display_name text not null default '',
    add description  text    not null default '',
    -- Its mailbox is deleted with it.
    add owns_mailbox boolean not null default false;

create table contact_lists (
    id          uuid primary key,
    mailbox_id  uuid        not null references mailboxes on delete cascade,
    name        text        not null,
    description text        not null,
    created_at  timestamptz not null default now()
);
create index contact_lists_by_mailbox on contact_lists (mailbox_id);

create table contacts (
    id           uuid primary key,
    list_id      uuid        not null references contact_lists on delete cascade,
    -- In lower case.
    email        text        not null,
    display_name text        not null,
    -- A JSON object, or empty.
    metadata     text        not null,
    created_at   timestamptz not null default clock_timestamp(),
    unique (list_id, email)
);
