-- The place that an engineer read from the waveforms. It stands beside the fused answer, and never replaces it.
create table gateway.manual_location (
    event_id    text primary key,
    distance_km double precision not null,
    tap         text,                      -- null on the main path
    fronts      json             not null, -- the first fronts that were moved
    reason      text             not null,
    revision    integer          not null, -- the one on the engineer's screen
    actor       text             not null,
    at          timestamptz      not null default now()
);
