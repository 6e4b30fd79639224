-- Strokes from a lightning location network. The key's index finds those of an event by their time.
create table gateway.stroke (
    time_ns       bigint           not null, -- since 1970, as timestamptz stops at microseconds
    latitude      double precision not null,
    longitude     double precision not null,
    peak_ka       double precision,
    semi_major_km double precision,
    cloud         boolean          not null,
    primary key (time_ns, latitude, longitude)
);
