create table sign_in_links (
    -- SHA-256 in hex. The code itself is never stored.
    hash       text primary key,
    -- The token that asked for it. Revoking a leaked token must leave its thief no way back in.
    token_id   uuid        not null references tokens on delete cascade,
    account_id uuid        not null,
    expires_at timestamptz not null
);

create index sign_in_links_by_token on sign_in_links (token_id);

-- An account that logs in with an OpenID Connect provider has these in place of email and password_hash.
alter table accounts
    add column oauth_issuer  text,
    add column oauth_subject text,
    -- Only ever shown. It is not unique, so that holding an address keeps nobody else out.
    add column oauth_email   text,
    add unique (oauth_issuer, oauth_subject),
    add check ((oauth_issuer is null) = (oauth_subject is null));
