alter table rules add outgoing boolean not null default false,
    drop constraint rules_mailbox_id_target_key,
    add unique (mailbox_id, target, outgoing);

-- The number of a SendMode.
alter table mailboxes add send_mode integer not null default 0;

-- When a scheduled draft is next tried. A replica that takes it moves this on, so that no other does the same work.
alter table drafts add due_at timestamptz;
create index drafts_by_due_time on drafts (due_at) where due_at is not null;

-- What became of the drafts that have gone.
create table draft_outcomes (
    id           uuid primary key,
    account_id   uuid        not null,
    workspace_id uuid        not null,
    mailbox_id   uuid        not null references mailboxes on delete cascade,
    -- The number of a DraftStatus.
    status       integer     not null,
    reason       text        not null,
    email_id     uuid,
    ended_at     timestamptz not null
);
create index draft_outcomes_by_mailbox on draft_outcomes (mailbox_id);
create index draft_outcomes_by_time on draft_outcomes (ended_at);
