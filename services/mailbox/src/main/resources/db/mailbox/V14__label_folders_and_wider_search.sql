-- Trash, Junk and Archive are IMAP's view of a label. Their rows have the label, and null for the direction.
alter table folders drop constraint folders_pkey;
alter table folders alter outgoing drop not null, add label text,
  add constraint folders_key unique nulls not distinct (mailbox_id, outgoing, label);
-- A message that has changed its folder has no UID until a client looks at the new folder.
alter table folder_messages alter is_sent drop not null, alter uid drop not null, add label text;
alter table folder_changes alter is_sent drop not null, add label text;

-- An email is in one folder only, so the labels have an order. Null stands for INBOX or Sent.
create function folder_label(labels text[]) returns text language sql immutable as $$
  select case when 'trash' = any(labels) then 'trash' when labels && '{spam,junk}' then 'spam'
    when 'archive' = any(labels) then 'archive' end
$$;

create or replace function log_folder_change() returns trigger language plpgsql as $$
begin
  if old.uid is not null then
    insert into mailbox.folder_changes (folder_of, is_sent, label, uid) values (old.folder_of, old.is_sent, old.label, old.uid);
  end if;
  return null;
end $$;

create or replace function log_read_change() returns trigger language plpgsql as $$
begin
  insert into mailbox.folder_changes (folder_of, is_sent, label, uid)
    select folder_of, is_sent, label, uid from mailbox.folder_messages where email_id = new.id and uid is not null;
  return null;
end $$;

create function change_folder() returns trigger language plpgsql as $$
declare
  wanted text = mailbox.folder_label(new.labels);
begin
  update mailbox.folder_messages set label = wanted, is_sent = case when wanted is null then new.outgoing end, uid = null
    where email_id = new.id;
  return null;
end $$;
create trigger change_folder after update of labels on emails for each row
  when (folder_label(old.labels) is distinct from folder_label(new.labels)) execute function change_folder();

update folder_messages set label = folder_label(labels), is_sent = null, uid = null from emails
  where id = email_id and labels <> '{}' and labels && '{trash,spam,junk,archive}';

-- Words that an earlier version found lack recipients, file names and the HTML's text. They are found again in the background.
alter table search_words add outdated boolean not null default true;
alter table shared_words add outdated boolean not null default true;
create index search_words_outdated on search_words (email_id) where outdated;
