-- Opening items and the bank's receipts are rows of entry, as payments are.
create index on entry (register, load) where register in ('opening', 'payments', 'bank');

-- A provider's numbers may go on from those of an earlier system.
create function first_number(text) returns integer language sql stable as $$
    select coalesce((select value::integer from policy where name = 'first-number.' || $1), 1)
$$;

create or replace function check_new_invoice() returns trigger language plpgsql as $$
begin
    if not exists (select from invoice where provider = new.provider and serial = new.serial - 1)
            and new.serial <> first_number(new.provider) then
        raise exception 'invoice % would leave a gap in the numbers', new.invoice using errcode = 'check_violation';
    end if;
    if new.type = 'regular' and exists (
        select from invoice earlier
        where earlier.type = 'regular'
          and (earlier.provider, earlier.customer, earlier.bill_month) = (new.provider, new.customer, new.bill_month)
          and not exists (select from invoice credit where credit.reverses = earlier.invoice)
    ) then
        raise exception '% already has an invoice for %', new.customer, to_char(new.bill_month, 'YYYY-MM')
            using errcode = 'unique_violation';
    end if;
    return new;
end $$;

-- True-ups decide what bears late charges, and are few among the lines.
create index on invoice_line (invoice) where corrects_invoice is not null;

-- An opening item can be disputed too. Disputes decide where payments go, so a document of late charges records the
-- last note that it knew. One that has none was computed before true-ups and disputes had any such effect.
alter table dispute drop constraint dispute_invoice_fkey;
alter table dispute add note bigint generated always as identity;
alter table late_charge add last_dispute bigint;

-- Late charges that wait for approval. The number is made from their lines, as a waiting draft's is.
create table waiting_late_charge (
    provider   text           not null,
    customer   text           not null,
    number     text           not null unique,
    through    date           not null,
    total      numeric(20, 2) not null,
    working    text           not null,
    drafted_by text[]         not null,
    primary key (provider, customer)
);

-- A statement of account is mailed under a name of its own, where a document has its number.
alter table delivery drop constraint delivery_invoice_fkey;

create view delivery_attempt as
select invoice, attempt, case when sent then 'sent' when not sent then 'failed' else 'uncertain' end as state,
       recipient, begun_at, begun_by, coalesce(detail, '') as detail
from delivery
left join delivery_outcome using (invoice, attempt);

create or replace view deliveries as
select * from delivery_attempt where invoice not like 'statement-%';

-- The load whose payments a batch has, so that the next need look only at later ones. Earlier batches have none.
alter table journal_batch add load integer;

alter table journal_batch_row drop constraint journal_batch_row_kind_check;
alter table journal_batch_row add check (kind in ('document', 'payment', 'accrual', 'transfer', 'refund', 'write-off', 'receipt'));

-- Only a row on a receivable has it: the day on which the customer's balance moved, even if that month was closed.
alter table journal_batch_row add owed_from date;
alter table journal_batch_row disable trigger append_only;
update journal_batch_row set owed_from = case kind when 'payment' then left(version, 10)::date else day end
where kind = 'transfer' or (kind = 'payment' and sign * amount < 0);
update journal_batch_row r set owed_from = greatest(document.issued, voided.issued)
from (select batch, document, min(position) as position from journal_batch_row where kind = 'document' group by 1, 2) first
join invoice document on document.invoice = first.document
left join invoice voided on voided.invoice = document.reverses
where (r.batch, r.position) = (first.batch, first.position);
alter table journal_batch_row enable trigger append_only;
create index on journal_batch_row (provider, customer) where owed_from is not null;

-- The receivables on which each account has been posted, and where first.
create table receivable_used (
    provider text    not null,
    customer text    not null,
    account  text    not null,
    batch    integer not null,
    position integer not null,
    primary key (provider, customer, account)
);
insert into receivable_used
select distinct on (provider, customer, account) provider, customer, account, batch, position
from journal_batch_row where owed_from is not null order by provider, customer, account, batch, position;

-- For finance. A row of payments goes before the bank's row with its id.
create or replace view payments as
with standing as not materialized (
    select * from entry where register in ('payments', 'bank') and load not in (select withdraws from load where withdraws is not null))
select cells ->> 'payment' as payment, cells ->> 'provider' as provider, cells ->> 'customer' as customer,
       (cells ->> 'received')::date as received, (cells ->> 'amount')::numeric(20, 2) as amount,
       cells ->> 'invoice' as invoice, cells ->> 'reference' as reference, load, coalesce(cells ->> 'kind', 'payment') as kind
from (select distinct on (cells ->> 'payment') cells, load from standing
      order by cells ->> 'payment', register desc, file desc, file_row desc) latest
where cells ->> 'cancelled' is distinct from 'yes' and cells ->> 'customer' is not null
  and cells ->> 'payment' not in (select cells ->> 'returns' from standing where cells ->> 'returns' is not null);

create view opening_items as
select cells ->> 'invoice' as invoice, cells ->> 'provider' as provider, cells ->> 'customer' as customer,
       (cells ->> 'issued')::date as issued, (cells ->> 'due')::date as due, (cells ->> 'amount')::numeric(20, 2) as amount, load
from (select distinct on (cells ->> 'invoice') cells, load from entry
      where register = 'opening' and load not in (select withdraws from load where withdraws is not null)
      order by cells ->> 'invoice', file desc, file_row desc) latest
where cells ->> 'cancelled' is distinct from 'yes';

create or replace view account_balances as
select provider, customer, sum(billed) as billed, sum(paid) as paid, sum(billed - paid + opening - written_off) as balance,
       sum(opening) as opening, sum(written_off) as written_off
from (select provider, customer, total as billed, 0.00 as paid, 0.00 as opening, 0.00 as written_off
      from invoice where provider <> 'ugp-spp'
      union all
      select provider, customer, 0.00, case kind when 'payment' then amount when 'refund' then -amount else 0.00 end,
             0.00, case kind when 'write-off' then amount else 0.00 end
      from payments
      union all
      select provider, customer, 0.00, 0.00, amount, 0.00 from opening_items) money
group by provider, customer;

create or replace view disputes as
select invoice, provider, customer, day as since, amount, latest.reason, noted_by
from (select distinct on (invoice) * from dispute order by invoice, position desc) latest
join (select invoice, provider, customer from invoice union all select invoice, provider, customer from opening_items) item using (invoice)
where amount > 0;
