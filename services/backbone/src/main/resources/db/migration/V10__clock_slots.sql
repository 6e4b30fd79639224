-- What pairs a record with those of a recorder whose clock is far off.
alter table ingestion.record
    add column signature  bytea,                          -- what it shows of its event, in CBOR; null for no disturbance
    add column clock_slot integer,                        -- its onset's second within the quarter hour; -1 if never set
    add column incomplete boolean not null default false; -- a recorder of the line has no record at its time
create index record_by_slot on ingestion.record (line, clock_slot, folded_onset) where incomplete;
