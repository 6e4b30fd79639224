-- Written by the notifier alone.
create schema notifier;

-- How far each destination, and the Modbus registers, have read fusion.revision.
create table notifier.reader (
    name         text primary key,
    position     bigint not null,
    history      bigint not null, -- the revisions up to this position were stored before the reader was turned on
    paused_until timestamptz      -- as its receiver has asked
);

create table notifier.delivery (
    id              text primary key,
    sequence        bigint generated always as identity,
    destination     text        not null,
    event_id        text        not null,
    line            text        not null,
    type            text        not null,
    summary         text        not null,
    event           json        not null, -- the revision that it tells of
    merged_into     text,
    status          text        not null default 'PENDING',
    attempts        integer     not null default 0,
    last_error      text,
    created_at      timestamptz not null default now(),
    next_attempt_at timestamptz not null default now(), -- kept in the future while a replica is sending
    claim           text,                               -- of the attempt that is under way
    finished_at     timestamptz
);
create index delivery_by_time on notifier.delivery (created_at, id);
create index delivery_by_event on notifier.delivery (event_id, destination, sequence);
create index delivery_pending on notifier.delivery (destination, attempts, sequence) where status = 'PENDING';
create index delivery_failed on notifier.delivery (destination, finished_at) where status = 'FAILED';

-- A line's place in the Modbus map. A row outlives its line, so that no other line takes the number.
create table notifier.scada_line (
    line   text primary key,
    number integer not null unique check (number > 0)
);

-- The faults that the registers have counted, each with its latest settled answer.
create table notifier.scada_fault (
    event_id text primary key,
    sequence bigint generated always as identity,
    line     text    not null,
    updates  integer not null default 1,
    merged   boolean not null default false,
    event    json    not null
);
create index scada_fault_by_line on notifier.scada_fault (line, sequence);
