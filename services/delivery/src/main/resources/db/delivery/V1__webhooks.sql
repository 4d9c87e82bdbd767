-- A secret is encrypted under MAILYARD_SECRET_KEY. The previous one signs too, until a day after its rotation.
create table signing_keys (
    account_id      uuid primary key,
    secret          text        not null,
    previous_secret text,
    rotated_at      timestamptz not null default now()
);

create table webhooks (
    id              uuid primary key,
    -- Whose mail it gets. A null part, or an empty address, narrows nothing.
    account_id      uuid        not null,
    workspace_id    uuid,
    mailbox_id      uuid,
    address         text        not null,
    style           text        not null,
    url             text        not null,
    origin          text        not null,
    events          text[]      not null,
    -- Null for the Inkbox style, which signs with its account's key.
    secret          text,
    previous_secret text,
    rotated_at      timestamptz not null default now(),
    -- Empty while it is active.
    disabled_reason text        not null default '',
    failing_since   timestamptz,
    created_at      timestamptz not null default now()
);

create index webhooks_by_account on webhooks (account_id);
create unique index webhooks_of_inkbox on webhooks (mailbox_id) where style = 'WEBHOOK_STYLE_INKBOX';

create table deliveries (
    id              uuid primary key,
    webhook_id      uuid        not null references webhooks on delete cascade,
    event_id        text        not null,
    event_type      text        not null,
    body            bytea       not null,
    delivered       boolean     not null default false,
    attempts        integer     not null default 0,
    -- Since it was queued or replayed: its place in the retry schedule.
    failures        integer     not null default 0,
    -- Null when no attempt is to come. Claiming moves it past the time-out, which is the claim's lease.
    next_attempt_at timestamptz default now(),
    created_at      timestamptz not null default now(),
    unique (webhook_id, event_id)
);

create index deliveries_due on deliveries (webhook_id, next_attempt_at) where next_attempt_at is not null;
create index deliveries_by_webhook on deliveries (webhook_id, id);
create index deliveries_by_age on deliveries (created_at);

create table attempts (
    delivery_id uuid        not null references deliveries on delete cascade,
    ended_at    timestamptz not null default now(),
    -- 0 when there was no answer.
    status      integer     not null,
    duration_ms integer     not null,
    text        text        not null
);

create index attempts_by_delivery on attempts (delivery_id);
