-- How far each consumer's work is stored. A row that lies behind Kafka's own offset shows that commits were lost.
create table backbone.checkpoint (
    consumer_group text    not null,
    partition      integer not null,
    next_offset    bigint  not null,
    primary key (consumer_group, partition)
);
