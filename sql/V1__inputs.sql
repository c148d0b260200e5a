-- Inputs are append-only. Each load has a number, and everything is read "as of" one.
-- A month is stored as its first day.

create function refuse_change() returns trigger language plpgsql as $$
begin
    raise exception '% is append-only: % is refused', tg_table_name, tg_op
        using errcode = 'restrict_violation',
              hint = 'Load a correction, or use tailrace unload, rebill or void.';
end $$;

create table load (
    load      integer primary key,
    loaded_at timestamptz not null default now(),
    loaded_by text not null,
    -- A withdrawal is a load too, so that what was billed before it can be computed again.
    withdraws integer unique references load
);

create table input_file (
    file      integer primary key,
    load      integer not null references load,
    name      text not null,
    kind      text not null,
    sha256    text not null,
    estimated boolean not null
);
create index on input_file (sha256);

-- The next three are filled by COPY inside their load's transaction. They have no foreign keys, which would
-- be checked row by row.

-- A row of customers, contracts, points, reservations, events or rates.
create table entry (
    load     integer not null,
    file     integer not null,
    file_row integer not null,
    register text not null,
    cells    json not null
);

-- A cell of monthly or balances. A null value clears the figure.
create table figure (
    id       text collate "C" not null,
    month    date not null,
    measure  text collate "C" not null,
    load     integer not null,
    file     integer not null,
    file_row integer not null,
    value    numeric,
    primary key (month, id, measure, load)
);

-- What one file says of one channel of one id in one month. LayerCodec describes the bytes.
create table reading (
    id      text collate "C" not null,
    month   date not null,
    channel text collate "C" not null,
    clock   text not null,
    load    integer not null,
    file    integer not null,
    hours   bytea not null
) with (toast_tuple_target = 8160);
create index on reading (month, channel, id);
create index on reading (load);

-- The accounts whose bills a load can change, and from which month on.
create table reach (
    provider   text not null,
    customer   text not null,
    load       integer not null references load,
    from_month date not null,
    -- A change to contracts or points also outdates the summaries of earlier months.
    structural boolean not null,
    primary key (provider, customer, load)
);

-- What a load gave notice of, such as a rate far from the one it replaces.
create table load_notice (
    load     integer not null references load,
    contract text not null,
    code     text not null,
    reason   text not null
);

create trigger append_only before update or delete or truncate on load execute function refuse_change();
create trigger append_only before update or delete or truncate on input_file execute function refuse_change();
create trigger append_only before update or delete or truncate on entry execute function refuse_change();
create trigger append_only before update or delete or truncate on figure execute function refuse_change();
create trigger append_only before update or delete or truncate on reading execute function refuse_change();
create trigger append_only before update or delete or truncate on reach execute function refuse_change();

-- Peaks and balances of months already worked through. A cache: deleting rows loses nothing but time.
create table summary (
    provider text not null,
    customer text not null,
    month    date not null,
    topic    text not null,
    -- Valid while this is the last load that reaches the month, and the program is this version.
    stamp    integer not null,
    program  text not null,
    results  jsonb not null,
    primary key (month, topic, provider, customer)
) with (toast_tuple_target = 8160);
