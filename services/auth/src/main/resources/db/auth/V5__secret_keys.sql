-- The fingerprint of each MAILYARD_SECRET_KEY that a service must have to start. There are two during a rotation.
create table secret_keys (
  fingerprint text primary key
);
