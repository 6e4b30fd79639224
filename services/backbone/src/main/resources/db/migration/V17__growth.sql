-- What retention has removed, for as long as Kafka may deliver its messages again.
create table backbone.removed (
    id         text primary key, -- of a record or an event
    removed_at timestamptz not null default now()
);
create index removed_by_time on backbone.removed (removed_at);

-- Retention follows these to the events that stay or go together.
create index event_by_survivor on fusion.event (merged_into) where merged_into is not null;
create index line_event_by_incident on ingestion.line_event (incident) where incident is not null;

-- What tells whether a new grid could change a rejection. Null, as in rows of version 1, means that any could.
alter table ingestion.record
    add column devices       text[],      -- the device ids that the record may be read to have
    add column grid_basis    text,        -- a digest of what the grid said of those devices when it was rejected
    add column claimed_until timestamptz; -- while a replica tries it again

create index record_by_site on ingestion.record (line, station, recorder, received_at) where status = 'ACCEPTED';
create index record_by_line on ingestion.record (line, received_at, id);
create index record_by_rejection on ingestion.record (status, received_at, id) where status <> 'ACCEPTED';

-- A description with its tower tables runs to megabytes, too much to parse for a list of versions.
create function backbone.line_ids(description json) returns text[]
language sql immutable as $$
    select array(select line ->> 'id' from json_array_elements(fusion.readable(description) -> 'lines') line)
$$;
alter table backbone.grid add column line_ids text[] generated always as (backbone.line_ids(description)) stored;

-- A line's statistics are read from this index alone, as the events' bodies fill most of their table.
create index event_by_line_with_place on fusion.event (line, time) include (id, verdict, distance_km, tap)
    where merged_into is null;

create index audit_by_action on gateway.audit (action, at, id);
create index audit_by_actor on gateway.audit (actor, at, id);
create index delivery_by_line on notifier.delivery (line, created_at, id);
create index delivery_by_destination on notifier.delivery (destination, created_at, id);
