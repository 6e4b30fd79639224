-- An edited grid file that is not in use, because it lacks changes that were made through the API. At most one row.
-- It is not in backbone.grid, where every replica would take it for the newest version.
create table backbone.held_grid (
    id           text primary key     default gen_random_uuid(),
    base_version integer     not null, -- the last version that came from a file, or 0
    description  json        not null,
    held_at      timestamptz not null default now(),
    declined     boolean     not null default false
);

create table backbone.held_grid_file (
    id       text    not null references backbone.held_grid on delete cascade,
    position integer not null,
    name     text    not null,
    content  bytea   not null,
    primary key (id, position)
);

alter table gateway.session
    add id                text        not null default gen_random_uuid(),
    add opened_at         timestamptz not null default now(),
    add address           text,
    -- The rest is null unless the session is renewed at an OIDC issuer.
    add refresh_token     text,        -- encrypted with a key that only the browser's cookie gives
    add refresh_at        timestamptz,
    add confirmed_until   timestamptz, -- when the issuer's last access token expires
    add issuer_away_since timestamptz;
create unique index session_by_id on gateway.session (id);
