-- Runs that span machines. Nothing here outlives a run.

-- Spring Integration's JDBC channel, which carries the requests to work on a partition.
create sequence int_message_seq;
create table int_channel_message (
    region           varchar(100) not null,
    group_key        char(36) not null,
    message_id       char(36) not null,
    created_date     bigint not null,
    message_sequence bigint not null default nextval('int_message_seq'),
    message_priority bigint,
    message_content  bytea,
    primary key (region, group_key, created_date, message_sequence)
);

create table worker (
    -- The application_name of its connections, by which they are ended if it falls silent.
    worker  text primary key,
    program text not null,
    threads integer not null,
    seen_at timestamptz not null
);

-- A worker's lease on a partition. Once the row is gone, the worker can write nothing more for it.
create table claim (
    step_execution_id bigint primary key,
    seen_at           timestamptz not null
);
