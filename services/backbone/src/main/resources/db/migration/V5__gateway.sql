-- Written by the gateway alone.
create schema gateway;

create table gateway.token (
    id         text primary key,
    name       text        not null,
    role       text        not null,
    hash       bytea       not null unique, -- SHA-256 of 256 random bits, which leave nothing to guess
    created_at timestamptz not null default now(),
    created_by text        not null,
    expires_at timestamptz,
    revoked_at timestamptz
);
create unique index token_by_name on gateway.token (lower(name)) where revoked_at is null;

-- Browsers that have signed in. Any replica serves them.
create table gateway.session (
    hash       bytea primary key,
    name       text        not null,
    role       text        not null,
    token_id   text references gateway.token, -- null for the configured token and for OIDC
    expires_at timestamptz not null
);

create table gateway.audit (
    id      text        primary key default gen_random_uuid(),
    at      timestamptz not null default clock_timestamp(),
    actor   text        not null,
    action  text        not null,
    subject text        not null,
    detail  json        not null
);
create index audit_by_time on gateway.audit (at, id);
create index audit_by_subject on gateway.audit (subject, at, id);

create table gateway.acknowledgement (
    event_id text primary key,
    revision integer     not null,
    note     text,
    actor    text        not null,
    at       timestamptz not null default now()
);

-- Where the crew found the fault.
create table gateway.finding (
    event_id    text primary key,
    distance_km double precision not null,
    tower       text,
    note        text,
    actor       text             not null,
    at          timestamptz      not null default now()
);

-- The one column outside its own schema that the gateway writes. An index cannot span two tables, and without one the
-- few open alarms would be sought among all events.
alter table fusion.event add acknowledged boolean not null default false;
create index event_by_state on fusion.event (acknowledged, time, id);
create index event_by_state_and_line on fusion.event (acknowledged, line, time, id);
create index event_by_state_and_verdict on fusion.event (acknowledged, verdict, time, id);
create index event_by_state_line_and_verdict on fusion.event (acknowledged, line, verdict, time, id);
