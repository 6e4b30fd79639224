-- A record that serves several terminals, or holds several events, has a further row for each further window.
-- Such a row names the record, and its own original is empty.
alter table ingestion.record add column part_of text references ingestion.record on delete cascade;
create index record_parts on ingestion.record (part_of) where part_of is not null;

-- The present events of lines that meet others, to find those of one incident.
create table ingestion.line_event (
    id          text primary key references ingestion.event on delete cascade,
    line        text        not null,
    time        timestamptz not null,
    description json        not null, -- its onsets and arrivals
    incident    text,                 -- a digest of the incident that it was last analysed with
    settled     boolean     not null  -- whether the incident's other events have been brought up to date with it
);
create index line_event_by_time on ingestion.line_event (line, time);
create index line_event_unsettled on ingestion.line_event (time) where not settled;
