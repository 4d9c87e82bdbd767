-- An email's row is also its entry in the mail log, so that storing writes nothing more.
alter table emails
  add client_ip      text not null default '',
  add transaction_id uuid,
  add message_id     text not null default '',
  -- The rule that blocked it, or how it came if not by SMTP.
  add log_detail     text not null default '',
  -- What its Date header says.
  add header_date    timestamptz,
  -- An earlier version stored it, so message_id and header_date have yet to be filled in.
  add header_pending boolean not null default true,
  -- Names an imported mail in every inbox and installation that it is copied to.
  add import_key     uuid;

create index emails_by_position on emails (position);
create index emails_by_transaction on emails (transaction_id) where transaction_id is not null;
create index emails_by_message_id on emails (hashtext(message_id)) where message_id <> '';
create index emails_with_header_pending on emails (id) where header_pending;
create index emails_by_import_key on emails (import_key) where import_key is not null;

-- The entries that no row of emails stands for.
create table mail_log (
  -- Microseconds since the epoch, as a position is.
  at             bigint not null,
  id             uuid not null,
  outcome        text not null,
  address        text collate "C" not null,
  tag            text not null,
  account_id     uuid,
  workspace_id   uuid,
  mailbox_id     uuid,
  envelope_from  text not null,
  client_ip      text not null,
  transaction_id uuid,
  email_id       uuid,
  message_id     text not null,
  detail         text not null,
  primary key (at, id)
);

create index mail_log_by_address on mail_log (address, at);
create index mail_log_by_account on mail_log (account_id, at) where account_id is not null;
create index mail_log_by_mailbox on mail_log (mailbox_id, at) where mailbox_id is not null;
create index mail_log_by_transaction on mail_log (transaction_id) where transaction_id is not null;
create index mail_log_by_message_id on mail_log (hashtext(message_id)) where message_id <> '';
create index mail_log_by_sender on mail_log (lower(envelope_from), at) where outcome in ('sent', 'deferred', 'delivered', 'bounced');
-- Anybody can cause these, so their number is capped.
create index mail_log_of_strangers on mail_log (at) where account_id is null or email_id is null;

create function tally_release() returns trigger language plpgsql as $$
begin
  insert into mailbox.tallies as t
    values (new.mailbox_id, new.outgoing, false, 1), (new.mailbox_id, new.outgoing, true, -1)
    on conflict (mailbox_id, outgoing, blocked) do update set emails = t.emails + excluded.emails;
  return null;
end $$;
create trigger tally_released after update of blocked on emails
  for each row when (old.blocked and not new.blocked and new.mailbox_id is not null) execute function tally_release();
