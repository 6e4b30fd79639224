-- The files that each grid version was read from, as they were given. The grid file itself is the first.
create table backbone.grid_file (
    version  integer not null references backbone.grid,
    position integer not null,
    name     text    not null,
    content  bytea   not null,
    primary key (version, position)
);

-- Events to locate again. The gateway adds a row, and ingestion removes it in the transaction that starts the work.
create table backbone.rerun (
    id       bigint generated always as identity primary key,
    event_id text not null,
    line     text not null
);
