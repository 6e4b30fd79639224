-- A record that serves several terminals, or holds several events, has a further row for each further window.
-- Such a row names the record, and its own original is empty.
alter table ingestion.record add column part_of text references ingestion.record on delete cascade;
create index record_parts on ingestion.record (part_of) where part_of is not null;
