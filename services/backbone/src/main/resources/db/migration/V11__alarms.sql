-- An acknowledgement covers the answer that it saw. Triggers keep fusion.event.acknowledged true to that, so that it
-- holds whichever release writes the revision or the acknowledgement, and whichever of the two commits first.

-- PostgreSQL's operators refuse a JSON document that holds a NUL anywhere, as a channel's name may.
create function fusion.readable(body json) returns json
language sql immutable as $$ select replace(body::text, '\u0000', '\u0020')::json $$;

-- The rule of Conclusion.goesBeyond, on two revisions. A test holds the two to the same answers.
create function fusion.goes_beyond(later json, earlier json) returns boolean
language sql immutable as $$
    select array_position(mildest_first, later ->> 'verdict') > array_position(mildest_first, earlier ->> 'verdict')
        or (km is not null and (low_km is null
                                or km not between low_km and high_km
                                or later #>> '{location,tap}' is distinct from earlier #>> '{location,tap}'))
    from (select array['NO_EVENT', 'EXTERNAL_FAULT', 'DISTURBANCE', 'UNDETERMINED', 'LINE_FAULT'] as mildest_first,
                 (later #>> '{location,distanceKm}')::float8 as km,
                 (earlier #>> '{location,lowKm}')::float8 as low_km,
                 (earlier #>> '{location,highKm}')::float8 as high_km) given
$$;

create function gateway.judge_acknowledgement() returns trigger
language plpgsql as $$
declare
    seen json;
begin
    select body into seen
    from gateway.acknowledgement join fusion.revision using (event_id, revision) where event_id = new.id;
    if found then
        new.acknowledged := not fusion.goes_beyond(fusion.readable(new.body), fusion.readable(seen));
        if new.acknowledged <> old.acknowledged then
            perform pg_notify('bewley_reviews', new.id);
        end if;
    end if;
    return new;
end $$;
create trigger judge_acknowledgement before update of body, acknowledged on fusion.event
    for each row execute function gateway.judge_acknowledgement();

-- The trigger above has the last word on the flag.
create function gateway.apply_acknowledgement() returns trigger
language plpgsql as $$
begin
    update fusion.event set acknowledged = true
    where id = new.event_id and not (acknowledged and revision = new.revision);
    return null;
end $$;
create trigger apply_acknowledgement after insert or update on gateway.acknowledgement
    for each row execute function gateway.apply_acknowledgement();

-- Those whose place in gateway.acknowledgement a later one has taken.
create table gateway.earlier_acknowledgement (
    event_id text        not null,
    revision integer     not null,
    note     text,
    actor    text        not null,
    at       timestamptz not null,
    primary key (event_id, revision)
);

-- A patrol that found nothing. It has no place, and so cannot be a row of gateway.finding.
create table gateway.empty_patrol (
    event_id text primary key,
    note     text,
    actor    text        not null,
    at       timestamptz not null default now()
);

alter table gateway.finding add column tap text; -- null on the main path

alter table fusion.event
    add column tap       text, -- that distance_km runs into
    add column caused_by text; -- the event of the line that has the fault
create index event_by_cause on fusion.event (caused_by) where caused_by is not null;
create index event_preliminary on fusion.event (time, id) where status = 'PRELIMINARY';

-- Judges the acknowledgements that are already stored.
update fusion.event set acknowledged = true
from gateway.acknowledgement seen where seen.event_id = event.id and seen.revision < event.revision;
