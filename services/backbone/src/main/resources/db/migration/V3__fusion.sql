-- Written by fusion alone.
create schema fusion;

-- Each distinct line description once: a tower table is far larger than an event.
create table fusion.line (
    digest      text primary key,
    description json not null
);

-- One row for each set of records that an event has had. The highest generation is the present one.
create table fusion.analysis (
    event_id     text        not null,
    generation   integer     not null,
    grid_version integer     not null,
    line_digest  text        not null references fusion.line,
    summary      json        not null, -- the event's time, records and their warnings
    merged_into  text,
    deadline     timestamptz,          -- null once no method is waited for
    primary key (event_id, generation)
);
create index analysis_waiting on fusion.analysis (deadline) where deadline is not null;

-- Every answer as its method gave it, curves included. It may arrive before its analysis.
create table fusion.candidate (
    event_id    text        not null,
    generation  integer     not null,
    method      text        not null,
    candidate   bytea       not null, -- CBOR
    received_at timestamptz not null default now(),
    primary key (event_id, generation, method)
);

-- Positions are drawn under a lock that is held until commit, so whoever sees one has seen all below it.
create table fusion.revision (
    position   bigint generated always as identity primary key,
    event_id   text        not null,
    revision   integer     not null,
    generation integer     not null,
    body       json        not null,
    stored_at  timestamptz not null default now(),
    unique (event_id, revision)
);

-- The latest revision of each event.
create table fusion.event (
    id          text primary key,
    revision    integer     not null,
    generation  integer     not null,
    status      text        not null,
    line        text        not null,
    time        timestamptz not null,
    verdict     text        not null,
    distance_km double precision,
    merged_into text,                 -- lists leave such an event out
    body        json        not null
);
create index event_by_time on fusion.event (time, id);
create index event_by_line on fusion.event (line, time, id);
create index event_by_verdict on fusion.event (verdict, time, id);
create index event_by_line_and_verdict on fusion.event (line, verdict, time, id);
