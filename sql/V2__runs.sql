create table run (
    run        integer primary key,
    request    json not null,
    -- The inputs that it bills, fixed by its load step.
    load       integer,
    -- Raised by whoever takes the run over. A process with an older number can no longer write.
    attempt    integer not null default 1,
    state      text not null check (state in ('running', 'failed', 'done', 'refused', 'abandoned')),
    failure    text not null default '',
    started_by text not null,
    started_at timestamptz not null default now(),
    ended_at   timestamptz
);
-- Drafts are computed against the ledger, so nothing else may change it until their run has ended.
create unique index one_unfinished_run on run ((true)) where state in ('running', 'failed');

-- What a step has computed for an account, until the issue step takes it.
create table draft (
    run      integer not null references run,
    month    date not null,
    provider text not null,
    customer text not null,
    step     text not null,
    held     boolean not null,
    content  bytea not null,
    primary key (run, month, provider, customer, step)
);
alter table draft alter content set storage external;

-- The holds and notices of each account's latest billing of a month.
create table finding (
    month    date not null,
    provider text not null,
    customer text not null,
    position integer not null,
    hold     boolean not null,
    contract text not null,
    code     text not null,
    reason   text not null,
    run      integer not null,
    primary key (month, provider, customer, position)
);

-- Where each month's files were written, so that verify can check them.
create table export (
    month  date not null,
    folder text not null,
    primary key (month, folder)
);

create table audit (
    at     timestamptz not null default clock_timestamp(),
    who    text not null,
    action text not null
);
create index on audit (at);
create trigger append_only before update or delete or truncate on audit execute function refuse_change();
