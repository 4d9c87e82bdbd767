-- The workspace that it was added for. Every workspace of the account can have mailboxes on it all the same.
alter table domains add workspace_id uuid,
    add is_default boolean not null default false;
create unique index domains_default on domains (account_id) where is_default;
