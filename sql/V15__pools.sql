-- The figures over all members of a pool, which a run works out before it rates their bills. A cache, as summary is.
create table pool_figure (
    provider text not null,
    month    date not null,
    key      text not null,
    -- Valid while this is the last load that reaches the month for any of the provider's accounts, and for this build.
    stamp    integer not null,
    program  text not null,
    value    text not null,
    primary key (provider, month, key, stamp)
);
