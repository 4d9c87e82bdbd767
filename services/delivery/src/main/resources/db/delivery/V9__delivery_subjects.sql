-- What a delivery is about, so that its log can be read without its body.
alter table deliveries add address text not null default '', add subject text not null default '';
