-- Late charges go on a document of their own, in the provider's numbers. Payments are rows of entry.
alter table invoice drop constraint invoice_type_check;
alter table invoice add constraint invoice_type_check check (type in ('regular', 'adjustment', 'credit-note', 'late-charge'));

create table late_charge (
    invoice text primary key references invoice,
    through date not null
);

-- What is disputed of an invoice from a day on. An amount of 0 settles it.
create table dispute (
    invoice  text           not null references invoice,
    position integer        not null,
    day      date           not null,
    amount   numeric(20, 2) not null check (amount >= 0),
    reason   text           not null,
    noted_by text           not null,
    primary key (invoice, position)
);

-- An attempt is committed before its message leaves, and its outcome after. One that has no outcome is uncertain.
create table delivery (
    invoice   text        not null references invoice,
    attempt   integer     not null,
    recipient text        not null,
    begun_by  text        not null,
    begun_at  timestamptz not null default clock_timestamp(),
    primary key (invoice, attempt)
);

create table delivery_outcome (
    invoice text    not null,
    attempt integer not null,
    sent    boolean not null,
    detail  text    not null,
    primary key (invoice, attempt),
    foreign key (invoice, attempt) references delivery
);

create table journal_batch (
    batch   integer primary key check (batch > 0),
    made_by text        not null,
    made_at timestamptz not null default now()
);

-- A batch that has no row here was cut off before its file was whole, and the next post writes it.
create table journal_batch_file (
    batch integer primary key references journal_batch,
    file  text not null
);

-- A debit is positive, a credit negative.
create table journal_batch_row (
    batch         integer        not null references journal_batch,
    position      integer        not null,
    -- A payment or an accrual can change. Its entry is then taken back, with a sign of -1, and made again.
    kind          text           not null check (kind in ('document', 'payment', 'accrual')),
    document      text           not null,
    version       text           not null,
    sign          integer        not null check (sign in (1, -1)),
    day           date           not null,
    service_month date,
    provider      text           not null,
    customer      text           not null,
    account       text           not null,
    amount        numeric(20, 2) not null,
    memo          text           not null,
    primary key (batch, position)
);
create index on journal_batch_row (kind, document) where kind <> 'document';

-- No document is in two batches.
create table posted (
    invoice text primary key references invoice,
    batch   integer not null references journal_batch
);

create function check_new_batch_rows() returns trigger language plpgsql as $$
begin
    if exists (select from added group by batch, document, day having sum(amount) <> 0) then
        raise exception 'an entry of the batch does not balance' using errcode = 'check_violation';
    end if;
    if exists (select from added group by batch having count(*) <> (select count(*) from journal_batch_row r where r.batch = added.batch)) then
        raise exception 'a row cannot be added to a batch' using errcode = 'restrict_violation';
    end if;
    return null;
end $$;
create trigger check_new after insert on journal_batch_row referencing new table as added execute function check_new_batch_rows();

create trigger append_only before update or delete or truncate on late_charge execute function refuse_change();
create trigger append_only before update or delete or truncate on dispute execute function refuse_change();
create trigger append_only before update or delete or truncate on delivery execute function refuse_change();
create trigger append_only before update or delete or truncate on delivery_outcome execute function refuse_change();
create trigger append_only before update or delete or truncate on journal_batch execute function refuse_change();
create trigger append_only before update or delete or truncate on journal_batch_file execute function refuse_change();
create trigger append_only before update or delete or truncate on journal_batch_row execute function refuse_change();
create trigger append_only before update or delete or truncate on posted execute function refuse_change();

-- For finance, as the views of V3 are.
create view payments as
select cells ->> 'payment' as payment, cells ->> 'provider' as provider, cells ->> 'customer' as customer,
       (cells ->> 'received')::date as received, (cells ->> 'amount')::numeric(20, 2) as amount,
       cells ->> 'invoice' as invoice, cells ->> 'reference' as reference, load
from (select distinct on (cells ->> 'payment') cells, load
      from entry
      where register = 'payments' and load not in (select withdraws from load where withdraws is not null)
      order by cells ->> 'payment', file desc, file_row desc) latest
where cells ->> 'cancelled' is distinct from 'yes';

create view account_balances as
select provider, customer, sum(billed) as billed, sum(paid) as paid, sum(billed) - sum(paid) as balance
from (select provider, customer, total as billed, 0.00 as paid from invoice where provider <> 'ugp-spp'
      union all
      select provider, customer, 0.00, amount from payments) money
group by provider, customer;

create view disputes as
select invoice, provider, customer, day as since, amount, latest.reason, noted_by
from (select distinct on (invoice) * from dispute order by invoice, position desc) latest
join invoice using (invoice)
where amount > 0;

create view deliveries as
select invoice, attempt, case when sent then 'sent' when not sent then 'failed' else 'uncertain' end as state,
       recipient, begun_at, begun_by, coalesce(detail, '') as detail
from delivery
left join delivery_outcome using (invoice, attempt);

create view posted_journal as
select batch, position, day as date, service_month, document, provider, customer, account,
       greatest(amount, 0.00) as debit, greatest(-amount, 0.00) as credit, memo
from journal_batch_row;
