-- For RetentionTest. What the fleet has stored so far becomes a year old, and its events noise.
update fusion.event set verdict = 'NO_EVENT', distance_km = null, time = time - interval '20 years';
update fusion.revision set stored_at = now() - interval '1 year';
update ingestion.record set received_at = received_at - interval '1 year';

create table given as
select *, now() - days * interval '1 day' as stored_at, now() - interval '10 years' as time, 'FINAL' as status, 'cd' as line,
       null::text as merged_into
from (values
    ('noise',             'NO_EVENT',       31,  false),
    ('old-surge',         'DISTURBANCE',    800, false),
    ('unplaced',          'UNDETERMINED',   800, false),
    ('dated-ahead',       'NO_EVENT',       800, false),
    ('merged-into-noise', 'NO_EVENT',       800, false),
    ('shares-1',          'NO_EVENT',       800, false),
    ('shares-2',          'DISTURBANCE',    800, false),
    ('fault',             'LINE_FAULT',     800, true),
    ('placed',            'UNDETERMINED',   800, true),
    ('once-a-fault',      'UNDETERMINED',   800, true),
    ('young-noise',       'NO_EVENT',       29,  true),
    ('young-surge',       'DISTURBANCE',    700, true),
    ('without-an-age',    'EXTERNAL_FAULT', 800, true),
    ('found',             'DISTURBANCE',    800, true),
    ('patrolled',         'DISTURBANCE',    800, true),
    ('saved-place',       'NO_EVENT',       800, true),
    ('merged-into-fault', 'NO_EVENT',       800, true),
    ('merged-with-finding', 'NO_EVENT',     800, true),
    ('its-survivor',      'NO_EVENT',       800, true),
    ('holds-the-original', 'NO_EVENT',      800, true),
    ('further-window',    'NO_EVENT',       800, true),
    ('same-incident',     'NO_EVENT',       800, true),
    ('caused-by-fault',   'DISTURBANCE',    800, true),
    ('unfinished',        'NO_EVENT',       800, true),
    ('message-waits',     'NO_EVENT',       800, true),
    ('last-record',       'NO_EVENT',       800, true),
    ('line-is-busy',      'NO_EVENT',       800, true)) given (id, verdict, days, kept);
update given set time = now() + interval '20 years' where id = 'dated-ahead';
update given set status = 'PRELIMINARY' where id = 'unfinished';
update given set line = 'busy' where id = 'line-is-busy';
update given set merged_into = case id when 'merged-into-noise' then 'noise' when 'merged-into-fault' then 'fault'
                                       when 'merged-with-finding' then 'its-survivor' end;

insert into ingestion.event select id, 3, merged_into from given;
insert into fusion.event (id, revision, generation, status, line, time, verdict, merged_into, distance_km, caused_by, body)
select id, 2, 3, status, line, time, verdict, merged_into, case when id in ('fault', 'placed', 'old-surge') then 50 end,
       case when id = 'caused-by-fault' then 'fault' end, json_build_object('verdict', verdict) from given;
insert into fusion.revision (event_id, revision, generation, stored_at, body)
select id, revision, generation, stored_at,
       json_build_object('verdict', case when (id, revision) = ('once-a-fault', 1) then 'LINE_FAULT' else verdict end, 'location', null)
from given, (values (1, 1), (2, 3)) made (revision, generation);
insert into fusion.analysis (event_id, generation, grid_version, line_digest, summary)
select id, generation, 1, (select min(digest) from fusion.line), '{}' from given, generate_series(1, 3) generation;

-- One recorder made them all, and the youngest is its last.
insert into ingestion.record (id, status, hints, original, line, station, recorder, received_at, event_id)
select 'record-' || id, 'ACCEPTED', '{}', '', 'cd', 'Cedar', case when id = 'last-record' then 'QUIET' else 'CEDAR' end, stored_at, id
from given where merged_into is null;
update ingestion.record set part_of = case event_id when 'shares-2' then 'record-shares-1'
                                                    else 'record-holds-the-original' end
where event_id in ('shares-2', 'fault', 'further-window');
insert into ingestion.record (id, status, reason, hints, original) values ('torn', 'UNREADABLE', 'recent', '{}', '');
insert into ingestion.line_event
select id, line, time, '{}', case when id = 'noise' then 'other' else 'one' end, true
from given where id in ('placed', 'same-incident', 'noise');

insert into gateway.finding (event_id, distance_km, actor) values ('found', 1, 'crew'), ('merged-with-finding', 1, 'crew');
insert into gateway.empty_patrol (event_id, actor) values ('patrolled', 'crew');
insert into gateway.manual_location (event_id, distance_km, fronts, reason, revision, actor)
values ('saved-place', 1, '[]', 'an echo', 2, 'engineer');
insert into gateway.acknowledgement (event_id, revision, actor) values ('noise', 2, 'operator'), ('fault', 2, 'operator');
insert into gateway.audit (at, actor, action, subject, detail)
values (now(), 'recent', '', '', '{}'), (now() - interval '1 year', 'old', '', '', '{}');

insert into fusion.candidate
select event_id, generation, method, '', now() - days * interval '1 day'
from (values ('fault', 3, 'present', 800), ('fault', 1, 'stale', 800), ('fault', 2, 'recent', 1),
             ('no-such-event', 1, 'orphan', 800), ('noise', 3, 'of-noise', 1)) given (event_id, generation, method, days);
insert into notifier.delivery (id, destination, event_id, line, type, summary, event, status, created_at)
select id, destination, event_id, 'cd', '', '', '{}', status, now() - interval '1 year'
from (values ('elsewhere', 'mail', 'fault', 'DELIVERED'), ('first', 'hook', 'fault', 'DELIVERED'), ('last', 'hook', 'fault', 'FAILED'),
             ('pending', 'hook', 'message-waits', 'PENDING'), ('of-noise', 'hook', 'noise', 'DELIVERED'))
    given (id, destination, event_id, status);

-- One at the fault, one of today, and more old ones than a step takes.
insert into gateway.stroke (time_ns, latitude, longitude, cloud)
select extract(epoch from time) * 1e9, latitude, 0, false
from (select time + interval '2 seconds', 1 from given where id = 'fault'
      union all select now(), 2
      union all select now() - interval '5 years' + n * interval '1 second', 3 from generate_series(1, 4500) n) strokes (time, latitude);

insert into backbone.removed values ('long-gone', now() - interval '1 year');
