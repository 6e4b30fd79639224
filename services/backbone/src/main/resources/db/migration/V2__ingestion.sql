-- Written by ingestion alone.
create schema ingestion;

create table ingestion.event (
    id          text primary key,
    generation  integer not null,     -- rises whenever the event is sent to the locators
    merged_into text
);

create table ingestion.record (
    id           text primary key,
    status       text        not null, -- ACCEPTED, or the kind of rejection
    reason       text,                -- why it was rejected
    hints        json        not null, -- the message's bewley-* headers
    received_at  timestamptz not null default now(),
    grid_version integer references backbone.grid,
    line         text,
    recorder     text,
    station      text,
    sighted_by   text,                -- the recorder, as grouping tells it from the line's others
    onset        text,                -- ISO 8601, as timestamptz stops at microseconds
    folded_onset timestamptz,         -- with GPS week rollovers taken out
    event_id     text references ingestion.event,
    recording    bytea,               -- the normalised window, in CBOR
    original     bytea       not null
);
alter table ingestion.record alter recording set storage external, alter original set storage external;
create index record_by_onset on ingestion.record (line, folded_onset);
create index record_by_event on ingestion.record (event_id);
create index record_by_recorder on ingestion.record (recorder, received_at desc);
create index record_rejected on ingestion.record (received_at desc, id desc) where status <> 'ACCEPTED';
create index record_by_arrival on ingestion.record (received_at desc, id desc);
