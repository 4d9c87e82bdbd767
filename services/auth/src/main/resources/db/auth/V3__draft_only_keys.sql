alter table tokens add draft_only boolean not null default false;
