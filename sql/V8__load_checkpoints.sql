-- The hourly files that a run's load step has read so far, so that a restart need not read them again. Nothing else
-- looks at them, and they hold no load number: the load itself is still one transaction.

create table checkpoint_file (
    run         integer not null references run,
    name        text not null,
    -- Of the file's bytes, and of all else that decides how they are read.
    fingerprint text not null,
    summary     json not null,
    primary key (run, name)
);

-- Filled by COPY in the transaction of its file's row. LayerCodec describes the bytes.
create table checkpoint_layer (
    run     integer not null,
    name    text not null,
    id      text not null,
    channel text not null,
    area    text not null,
    month   date not null,
    hours   bytea not null
) with (toast_tuple_target = 8160);
create index on checkpoint_layer (run, name);

create function drop_checkpoints() returns trigger language plpgsql as $$
begin
    delete from checkpoint_layer where run = new.run;
    delete from checkpoint_file where run = new.run;
    return null;
end $$;

-- They go when the load is whole, and when the run is refused or abandoned.
create trigger drop_checkpoints after update on run for each row
    when (new.load is not null or new.state not in ('running', 'failed')) execute function drop_checkpoints();
