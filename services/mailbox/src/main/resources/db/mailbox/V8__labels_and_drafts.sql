alter table emails
    add labels     text[]  not null default '{}',
    -- To, Cc and a sent copy's Bcc, for filters. Empty for mail from before this column, and for abridged mail.
    add addressees text[]  not null default '{}',
    -- An earlier email of the same inbox has its Message-ID.
    add repeated   boolean not null default false;

update emails set repeated = true where id in (
    select id from (select id, row_number() over (partition by thread_keys[1] order by position) as rank
                    from emails where thread_keys <> '{}') ranked
    where rank > 1);

create index emails_by_label on emails using gin (labels) where labels <> '{}';

alter table mailboxes
    add client_id text,
    -- A Struct message.
    add metadata  bytea not null default '';

create unique index mailboxes_by_client_id on mailboxes (workspace_id, client_id) where client_id is not null;

create table drafts (
    id           uuid primary key,
    account_id   uuid   not null,
    workspace_id uuid   not null,
    mailbox_id   uuid   not null references mailboxes on delete cascade,
    position     bigint not null,
    version      bigint not null,
    client_id    text   not null,
    labels       text[] not null,
    expires_at   timestamptz,
    -- SavedDraft messages: as lists show it, and with its texts.
    brief        bytea  not null,
    content      bytea  not null,
    -- A Draft message that has only the attachments, with their data.
    files        bytea  not null
);

create index drafts_by_mailbox on drafts (mailbox_id, position);
create index drafts_by_account on drafts (account_id, position);
create index drafts_by_expiry on drafts (expires_at) where expires_at is not null;
