-- A deletion or a new retention that holds for a mailbox's emails already, and has yet to be written to their rows.
create table bulk_changes (
  mailbox_id        uuid primary key,
  -- Emails up to this position are deleted.
  deleted_through   bigint not null default 0,
  -- Emails up to this position are kept for so many seconds. Null seconds keep them until they are deleted.
  changed_through   bigint not null default 0,
  retention_seconds bigint,
  -- When the first of the unwritten retentions was set. What had expired by then stays expired.
  changed_at        timestamptz,
  -- Emails up to this position expired under a retention that was replaced before it had been written.
  expired_through   bigint not null default 0,
  -- The rows up to this position have been written.
  done_through      bigint not null default 0,
  worked_at         timestamptz not null default now()
);

-- When an email of a mailbox that has a bulk change expires. A deleted email expired at the epoch.
create function changed_expiry(mailbox uuid, place bigint, stored timestamptz) returns timestamptz
language sql stable as $$
  select case
      when place <= deleted_through then timestamptz 'epoch'
      when place > changed_through or stored <= changed_at then stored
      when place <= expired_through then changed_at
      else timestamptz 'epoch' + (place + retention_seconds * 1000000) * interval '1 microsecond'
    end
  from mailbox.bulk_changes where mailbox_id = mailbox
$$;

-- Earlier versions could leave mail behind when a large mailbox or account was deleted.
insert into bulk_changes (mailbox_id, deleted_through)
  select distinct mailbox_id, 9223372036854775807 from tallies
  where not exists (select from mailboxes where id = mailbox_id);
update emails set expires_at = 'epoch' where mailbox_id is null and account_id in (select id from deleted_accounts);

-- One copy of a mail that went to several recipients. Its id is that of the first recipient's email.
create table shared_contents (
  id          uuid primary key,
  content     bytea not null,
  raw         bytea,
  blob_key    text,
  -- The emails that have not been removed, whether they are stored or still on their way.
  emails_left integer not null,
  stored_at   timestamptz not null default now(),
  -- What it adds to disposable_totals: its size for as long as a disposable email has it.
  counted     bigint not null default 0,
  check ((raw is null) <> (blob_key is null))
);
alter table shared_contents alter content set storage external, alter raw set storage external;

-- Where it is set, the email's own content and raw are empty.
alter table emails add content_id uuid;
create index emails_by_content on emails (content_id) where content_id is not null;

-- A subquery would be set up for every read of an email. A function costs only where it is called.
create function shared_content(wanted uuid) returns shared_contents language sql stable as $$
  select * from mailbox.shared_contents where id = wanted
$$;

create table shared_words (
  content_id uuid primary key references shared_contents on delete cascade,
  words      tsvector not null
);
create index shared_words_by_word on shared_words using gin (words);
-- Where it is set, the email's own words are empty.
alter table search_words add content_id uuid;
create index search_words_by_content on search_words (content_id) where content_id is not null;

-- A tombstone has the blob freed.
create function drop_shared_contents(ids uuid[]) returns void language sql as $$
  with dropped as (delete from mailbox.shared_contents where id = any(ids) returning id, blob_key)
  insert into mailbox.tombstones (id, removed_at, blob_key) select id, now(), blob_key from dropped
  on conflict (id) do update set blob_key = excluded.blob_key
$$;

create function release_shared_contents() returns trigger language plpgsql as $$
declare
  ids uuid[] = array(select distinct content_id from changed where content_id is not null);
begin
  if ids = '{}' then
    return null;
  end if;
  perform from mailbox.shared_contents where id = any(ids) order by id for no key update;
  update mailbox.shared_contents set emails_left = emails_left - removed
    from (select content_id, count(*) as removed from changed group by content_id) counts where id = content_id;
  perform mailbox.drop_shared_contents(array(select id from mailbox.shared_contents where id = any(ids) and emails_left <= 0));
  return null;
end $$;
create trigger release_shared_contents after delete on emails referencing old table as changed
  for each statement execute function release_shared_contents();

-- Accepted mail that could not be read or stored. It is tried again while other mail flows.
create table set_aside (
  email_id   uuid primary key,
  account_id uuid,
  mailbox_id uuid,
  -- An AcceptedMail message.
  record     bytea not null,
  -- The blobs that it names, which no sweep may take.
  blob_keys  text[] not null,
  cause      text not null,
  reason     text not null,
  attempts   integer not null default 1,
  -- Since when it has failed for this cause.
  since      timestamptz not null default now(),
  next_try   timestamptz not null default now() + interval '1 second'
);
create index set_aside_by_next_try on set_aside (next_try);
create index set_aside_by_blob on set_aside ((blob_keys[1]));

-- Set once deleting the blob has failed.
alter table tombstones add retry_at timestamptz;
drop index tombstones_with_blobs;
create index tombstones_with_blobs on tombstones (retry_at nulls first) where blob_key is not null;

-- The blob store holds this id too, so that it is never swept for another database.
create table installation (
  id uuid primary key
);
insert into installation values (gen_random_uuid());

-- Bytes of disposable mail. An email counts as at least 1 KiB, for its row.
create table disposable_use (
  address text collate "C" primary key,
  bytes   bigint not null
);
create index disposable_use_by_bytes on disposable_use (bytes);
-- Their sum is the total, in which shared content counts once. With one row, all writers would wait for each other.
create table disposable_totals (
  stripe integer primary key,
  bytes  bigint not null
) with (fillfactor = 30);

create function count_disposable() returns trigger language plpgsql as $$
declare
  ids uuid[];
  shared bigint = 0;
begin
  if not exists (select from changed where account_id is null) then
    return null;
  end if;
  ids = array(select distinct content_id from changed where content_id is not null);
  if ids <> '{}' then
    perform from mailbox.shared_contents where id = any(ids) order by id for no key update;
    with wanted as (
        select id, counted as earlier,
          coalesce((select size from mailbox.emails where content_id = s.id and account_id is null limit 1), 0) as bytes
        from mailbox.shared_contents s where id = any(ids)),
      noted as (update mailbox.shared_contents s set counted = bytes from wanted where s.id = wanted.id and earlier <> bytes)
    select coalesce(sum(bytes - earlier), 0) into shared from wanted;
  end if;
  insert into mailbox.disposable_totals as t
    select pg_backend_pid() % 16,
      shared + sum(case when content_id is null then greatest(size, 1024) else 1024 end) * tg_argv[0]::integer
    from changed where account_id is null
    on conflict (stripe) do update set bytes = t.bytes + excluded.bytes;
  insert into mailbox.disposable_use as u
    select address, sum(greatest(size, 1024)) * tg_argv[0]::integer from changed
    where account_id is null group by address order by address
    on conflict (address) do update set bytes = u.bytes + excluded.bytes;
  if tg_op = 'DELETE' then
    delete from mailbox.disposable_use where bytes = 0 and address = any(array(select distinct address from changed));
  end if;
  return null;
end $$;
create trigger count_disposable_stored after insert on emails referencing new table as changed
  for each statement execute function count_disposable('1');
create trigger count_disposable_removed after delete on emails referencing old table as changed
  for each statement execute function count_disposable('-1');

insert into disposable_use select address, sum(greatest(size, 1024)) from emails where account_id is null group by address;
insert into disposable_totals select 0, coalesce(sum(bytes), 0) from disposable_use;

-- The UIDs whose message was changed or removed lately, so that an IMAP session need not read its whole folder.
create table folder_changes (
  folder_of uuid not null,
  is_sent   boolean not null,
  uid       bigint not null,
  made_by   xid8 not null default pg_current_xact_id(),
  made_at   timestamptz not null default now()
);
create index folder_changes_by_folder on folder_changes (folder_of, is_sent, made_by);

create function log_folder_change() returns trigger language plpgsql as $$
begin
  insert into mailbox.folder_changes values (old.folder_of, old.is_sent, old.uid);
  return null;
end $$;
create trigger log_changed after update on folder_messages
  for each row when (old is distinct from new) execute function log_folder_change();
create trigger log_removed after delete on folder_messages
  for each row execute function log_folder_change();

create function log_read_change() returns trigger language plpgsql as $$
begin
  insert into mailbox.folder_changes select folder_of, is_sent, uid from mailbox.folder_messages where email_id = new.id;
  return null;
end $$;
create trigger log_read after update of read on emails
  for each row when (old.read <> new.read) execute function log_read_change();

-- For pages of mailboxes, and for finding one among many.
create index mailboxes_in_account on mailboxes (account_id, id);
create index mailboxes_in_workspace on mailboxes (workspace_id, id);
create index mailboxes_by_canonical_address on mailboxes (account_id, canonical_address);
create index mailboxes_by_requested_address on mailboxes (account_id, requested_address);

-- Any partition can have mail of any account, so writers need many more stripes to keep out of each other's way.
insert into clocks select stripe, 0 from generate_series(48, 12287) as stripe;
update clocks set position = (select max(position) from clocks);
