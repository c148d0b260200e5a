-- For finance. These names and columns are kept from release to release; the tables behind them may change.

create view invoices as
select i.invoice, i.type, i.provider, i.customer, i.name, i.account, i.bill_month, i.issued, i.due, i.total,
       i.reverses, credit.invoice as reversed_by
from invoice i
left join invoice credit on credit.reverses = i.invoice;

create view invoice_lines as
select l.invoice, l.line, i.provider, i.customer, i.bill_month, l.service_month, l.corrects_invoice, l.contract,
       l.schedule, l.section, l.charge, l.item, l.quantity, l.unit, l.rate, l.amount, l.formula
from invoice_line l
join invoice i using (invoice);

-- Sum by service_month for what a month earned, or by bill_month for what was invoiced with it.
create view revenue as
select i.provider, l.service_month, i.bill_month, l.schedule, l.charge, sum(l.amount) as amount
from invoice_line l
join invoice i using (invoice)
group by i.provider, l.service_month, i.bill_month, l.schedule, l.charge;

-- True-ups that stand: those on a voided invoice are left out, as is its credit note.
create view true_ups_by_cause as
select l.cause, l.cause_load, i.provider, i.customer, l.service_month, i.invoice, l.corrects_invoice, l.charge,
       sum(l.amount) as amount
from invoice_line l
join invoice i using (invoice)
where l.cause is not null
  and i.type <> 'credit-note'
  and not exists (select from invoice credit where credit.reverses = i.invoice)
group by l.cause, l.cause_load, i.provider, i.customer, l.service_month, i.invoice, l.corrects_invoice, l.charge;

create view journal as
select i.issued as date, p.invoice, i.bill_month, p.position, p.account,
       greatest(p.amount, 0.00) as debit, greatest(-p.amount, 0.00) as credit, p.memo
from posting p
join invoice i using (invoice);
