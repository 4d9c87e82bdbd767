-- The user name and password that a webhook's URL was given with, as Basic authorisation encodes them, encrypted.
alter table webhooks add login text;
