-- The cause that customers read on a true-up. Earlier loads have none.
alter table load add reason text not null default '';

-- The office's rules that differ from their defaults. The audit record has their history.
create table policy (
    name  text primary key,
    value text not null
);

-- A document that waits for a person. It has taken no number, and the next run of its month replaces it.
create table waiting_draft (
    month    date    not null,
    provider text    not null,
    customer text    not null,
    -- Made from its lines and addressee, so that a draft that has changed is another draft.
    number   text    not null unique,
    -- The last run that drafted it, and everyone whose run has.
    run      integer not null references run,
    run_by   text[]  not null,
    -- Its head, its changes and why it waits: all that a list shows.
    summary  json    not null,
    bill     json    not null,
    -- An approval found that the inputs no longer give these lines.
    outdated boolean not null default false,
    primary key (month, provider, customer)
);

create table approval (
    invoice     text        primary key references invoice,
    approved_by text        not null,
    approved_at timestamptz not null default now()
);
create trigger append_only before update or delete or truncate on approval execute function refuse_change();

-- A month of an account that nobody means to bill: dismissed, or voided with no rebill. A run that names it ends that.
create table set_aside (
    month    date not null,
    provider text not null,
    customer text not null,
    reason   text not null,
    primary key (provider, customer, month)
);

create or replace view invoices as
select i.invoice, i.type, i.provider, i.customer, i.name, i.account, i.bill_month, i.issued, i.due, i.total,
       i.reverses, credit.invoice as reversed_by, approval.approved_by
from invoice i
left join invoice credit on credit.reverses = i.invoice
left join approval on approval.invoice = i.invoice;

alter table console_user drop constraint console_user_role_check;
alter table console_user add check (role in ('finance', 'operator', 'approver'));
