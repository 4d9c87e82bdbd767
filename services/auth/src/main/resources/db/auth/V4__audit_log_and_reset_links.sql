-- It has no foreign key, so that the operator can still read who deleted an account.
create table audit_log (
  -- Microseconds since the epoch.
  at         bigint not null,
  id         uuid not null,
  account_id uuid,
  action     text not null,
  target     text not null,
  -- An AuditEvent message.
  event      bytea not null,
  primary key (at, id)
);

create index audit_log_by_account on audit_log (account_id, at);
create index audit_log_by_target on audit_log (lower(target), at);
-- Anybody can cause these, so their number is capped.
create index audit_log_of_failed_logins on audit_log (at) where action = 'login.failed';

create table reset_links (
  -- SHA-256 in hex. The code itself is never stored.
  hash       text primary key,
  account_id uuid not null references accounts on delete cascade,
  -- The operator's token that made it, and that it ends with. Null for a link that was mailed.
  token_id   uuid references tokens on delete cascade,
  expires_at timestamptz not null
);

create index reset_links_by_account on reset_links (account_id);
create index reset_links_by_token on reset_links (token_id);
create index sign_in_links_by_account on sign_in_links (account_id);
