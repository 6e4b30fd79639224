-- Tables that the services share through the classes Grids and Outbox.
create schema backbone;

create table backbone.grid (
    version     integer generated always as identity primary key,
    description json        not null,
    origin      text        not null, -- 'file', or whoever replaced it
    stored_at   timestamptz not null default now()
);

-- Messages that were committed with the change they tell of, and that Kafka has not yet acknowledged.
create table backbone.outbox (
    id        bigint generated always as identity primary key,
    owner     text        not null,
    topic     text        not null,
    key       text        not null,
    headers   json        not null,
    value     bytea       not null,
    refusal   text,                   -- why Kafka will never take it; such a row is kept and passed over
    stored_at timestamptz not null default now()
);
-- Samples barely compress, and trying costs more than writing them.
alter table backbone.outbox alter value set storage external;
create index outbox_waiting on backbone.outbox (owner, id) where refusal is null;
