-- Of mail that test mode caught: the user name that its sender logged in with.
alter table emails add smtp_user text not null default '';

-- One row for each mail that test mode caught. Its emails, one for each recipient, have the same transaction_id.
create table caught_mails (
  transaction_id  uuid primary key,
  -- A CaughtDetails message.
  details         bytea not null,
  -- The rest is for search.
  header_from     text not null,
  header_to       text not null,
  header_cc       text not null,
  header_bcc      text not null,
  header_reply_to text not null,
  envelope_to     text not null,
  search_text     text not null,
  source_start    text not null,
  has_files       boolean not null,
  has_inline      boolean not null
);
