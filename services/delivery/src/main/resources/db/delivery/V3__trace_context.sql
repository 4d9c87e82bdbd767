-- The W3C trace context that each attempt continues. Empty for a mail that is not traced.
alter table deliveries add column traceparent text not null default '';
