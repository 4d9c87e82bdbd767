-- A key belongs to a shared domain, or to one claim on a custom domain, and then goes with the claim.
create table signing_keys (
    shared_name        text unique,
    domain_id          uuid unique references domains on delete cascade,
    selector           text not null,
    public_key         text not null,
    sealed_private_key text not null,
    check (num_nonnulls(shared_name, domain_id) = 1)
);

alter table domains
    add dkim_status  text not null default 'PENDING',
    add dkim_found   text not null default '',
    add spf_status   text not null default 'PENDING',
    add spf_found    text not null default '',
    add dmarc_status text not null default 'PENDING',
    add dmarc_found  text not null default '';
