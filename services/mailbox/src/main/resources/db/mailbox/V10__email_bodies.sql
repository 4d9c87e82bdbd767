-- The large part of an email. It needs no position, so a writer inserts it before it has to wait for other writers.
create table email_bodies (
  email_id uuid primary key,
  content  bytea not null,
  -- Null for mail in a blob.
  raw      bytea
);
alter table email_bodies alter content set storage external, alter raw set storage external;

-- Emails from before keep their content and raw in their own row. Later ones leave both null.
alter table emails alter content drop not null, drop constraint emails_check;

-- Accounts get stripes of their own, above those of addresses.
insert into clocks select stripe, (select max(position) from clocks) from generate_series(12288, 24575) as stripe;

-- The indexer merges the list of pending words itself, and rarely, since a merge costs by its different words.
alter index search_words_by_word set (gin_pending_list_limit = 65536);
-- A vector of usual size stays in its row, uncompressed.
alter table search_words set (toast_tuple_target = 8160);
-- Analyzing 30,000 vectors takes seconds. A tenth of them show the common words as well.
alter table search_words alter email_id set statistics 10, alter words set statistics 10, alter content_id set statistics 10;

-- A foreign key costs a query for each row that is inserted or deleted. Whoever adds to these tables locks the email
-- first, and a trigger's statements see what such a writer has just committed.
alter table search_words drop constraint search_words_email_id_fkey;
alter table folder_messages drop constraint folder_messages_email_id_fkey;

create function delete_dependent_rows() returns trigger language plpgsql as $$
declare
  ids uuid[] = array(select id from changed);
begin
  if ids <> '{}' then
    delete from mailbox.email_bodies where email_id = any(ids);
    delete from mailbox.search_words where email_id = any(ids);
    delete from mailbox.folder_messages where email_id = any(ids);
  end if;
  return null;
end $$;
-- Triggers fire in the order of their names. This one is first, since the others lock counters that new mail needs.
create trigger clear_dependent_rows after delete on emails referencing old table as changed
  for each statement execute function delete_dependent_rows();
