-- Each line's latest request to learn a calibration. A gateway claims it, and stores the proposal or why it failed.
create table gateway.calibration (
    id              bigint generated always as identity primary key,
    line            text        not null unique,
    grid_version    integer     not null,
    requested_at    timestamptz not null default now(),
    claimed_at      timestamptz,
    proposal        json,
    failure         text,
    applied_version integer
);
