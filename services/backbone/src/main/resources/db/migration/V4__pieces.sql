-- The pieces of records that were too large for one message, until the last has come. Written by ingestion alone.
create table ingestion.piece (
    sending     text        not null, -- a hash of the record's digest, its headers and its number of pieces
    number      integer     not null,
    received_at timestamptz not null default now(),
    value       bytea       not null,
    primary key (sending, number)
);
alter table ingestion.piece alter value set storage external;

-- A rejected record's grid_version is the last one that it was tried with.
create index record_awaiting_grid on ingestion.record (grid_version) where status in ('UNKNOWN_RECORDER', 'UNUSABLE');
