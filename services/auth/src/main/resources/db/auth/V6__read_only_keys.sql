alter table tokens add read_only boolean not null default false;
