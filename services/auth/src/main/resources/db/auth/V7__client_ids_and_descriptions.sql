alter table workspaces add client_id text, add unique (account_id, client_id);

alter table tokens add description text not null default '',
    -- Null until it is renamed.
    add updated_at timestamptz;
