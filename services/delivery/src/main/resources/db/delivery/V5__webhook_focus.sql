alter table webhooks
    -- If either has an entry, it gets only the mail of these mailboxes and workspaces.
    add focus_addresses  text[] not null default '{}',
    add focus_workspaces text[] not null default '{}',
    add client_id        text,
    add updated_at       timestamptz;

create unique index webhooks_by_client_id on webhooks (account_id, workspace_id, client_id) nulls not distinct
    where client_id is not null;
