-- Where each month's metered energy went, as the month's last run left it.
create table reconciliation (
    month date primary key,
    -- The inputs that it accounts for.
    load  integer not null references load,
    areas json not null
);

-- When the lag is shortened, the losses of two months fall due together.
alter table loss_due drop constraint loss_due_pkey;
alter table loss_due add primary key (provider, customer, due_month, energy_month);

-- Losses are not due against a schedule that a held month failed to give, so the rules ask which months were held.
create index on finding (provider, customer) where hold;
