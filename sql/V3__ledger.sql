-- The ledger is append-only, and the promises below hold whatever program writes to it.

create table invoice (
    invoice    text primary key,
    provider   text not null,
    serial     integer not null check (serial > 0),
    type       text not null check (type in ('regular', 'adjustment', 'credit-note')),
    customer   text not null,
    name       text not null,
    address    text not null,
    email      text not null,
    account    text not null,
    bill_month date not null,
    -- The voided invoice that a regular one takes the place of, else empty.
    replaces   text not null,
    issued     date not null,
    due        date,
    total      numeric(20, 2) not null,
    lines      integer not null check (lines > 0),
    load       integer not null references load,
    run        integer references run,
    reverses   text unique references invoice,
    reason     text not null,
    backing    json not null,
    notices    json not null,
    unique (provider, serial),
    check ((type = 'credit-note') = (reverses is not null))
);
alter table invoice alter backing set storage external, alter notices set storage external;
create unique index never_twice on invoice (provider, customer, bill_month, replaces) where type = 'regular';
create index on invoice (bill_month);
create index on invoice (customer, bill_month);

create table invoice_line (
    -- The trigger below checks that it exists, once for each statement and not for each row.
    invoice          text not null,
    line             integer not null check (line > 0),
    service_month    date not null,
    corrects_invoice text references invoice,
    cause            text,
    cause_load       integer,
    contract         text not null,
    schedule         text not null,
    section          text not null,
    charge           text not null,
    title            text not null,
    item             text not null,
    quantity         numeric,
    unit             text not null,
    rate             numeric,
    amount           numeric(20, 2) not null,
    formula          text not null,
    reason           text not null,
    figures          json not null,
    -- For a true-up or a reversal: the charge before and after.
    correction       json,
    primary key (invoice, line)
) with (toast_tuple_target = 8160);

-- A debit is positive, a credit negative.
create table posting (
    invoice  text not null references invoice,
    position integer not null,
    account  text not null,
    amount   numeric(20, 2) not null,
    memo     text not null,
    primary key (invoice, position)
);

create table bill (
    invoice text primary key references invoice,
    sha256  text not null,
    pdf     bytea not null
);
alter table bill alter pdf set storage external;

-- Losses that are fixed as due, by their schedule or their invoice.
create table loss_due (
    provider     text not null,
    customer     text not null,
    due_month    date not null,
    position     integer not null,
    energy_month date not null,
    mwh          bigint not null check (mwh >= 0),
    scheduled    boolean not null,
    counted      json not null,
    run          integer not null references run,
    primary key (provider, customer, due_month),
    unique (provider, customer, position)
);

-- Each account's months that have been billed, and on which inputs they stand.
create table settlement (
    provider text not null,
    customer text not null,
    month    date not null,
    -- 'empty': there was nothing to bill. 'voided': its invoice was reversed, and it waits to be billed afresh.
    state    text not null check (state in ('billed', 'empty', 'voided')),
    invoice  text references invoice,
    load     integer not null,
    program  text not null,
    -- A change up to this load could not be trued up, and a notice has said so.
    noticed  integer,
    -- The voided invoice that carried true-ups of this month, which are therefore owed again.
    reopened text references invoice,
    primary key (provider, customer, month)
);
create index on settlement (month);

create function check_new_invoice() returns trigger language plpgsql as $$
begin
    if new.serial > 1 and not exists (select from invoice where provider = new.provider and serial = new.serial - 1) then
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
create trigger check_new before insert on invoice for each row execute function check_new_invoice();

create function check_whole_invoice() returns trigger language plpgsql as $$
begin
    if (select (count(*), sum(amount)) from invoice_line where invoice = new.invoice)
            is distinct from (new.lines::bigint, new.total::numeric) then
        raise exception 'invoice % is not the sum of its lines', new.invoice using errcode = 'check_violation';
    end if;
    if not exists (select from posting where invoice = new.invoice) then
        raise exception 'invoice % has no journal entry', new.invoice using errcode = 'check_violation';
    end if;
    return null;
end $$;
create constraint trigger check_whole after insert on invoice deferrable initially deferred
    for each row execute function check_whole_invoice();

-- An invoice states how many lines it has, so none can be added later.
create function check_new_lines() returns trigger language plpgsql as $$
begin
    if exists (
        select from (select invoice, max(line) as line from added group by invoice) last
        where last.line > coalesce((select lines from invoice where invoice.invoice = last.invoice), 0)
    ) then
        raise exception 'a line cannot be added to an issued invoice' using errcode = 'restrict_violation';
    end if;
    return null;
end $$;
create trigger check_new after insert on invoice_line referencing new table as added execute function check_new_lines();

create function check_new_postings() returns trigger language plpgsql as $$
begin
    if exists (select from added group by invoice having sum(amount) <> 0) then
        raise exception 'a journal entry does not balance' using errcode = 'check_violation';
    end if;
    if exists (
        select from added group by invoice
        having count(*) <> (select count(*) from posting where posting.invoice = added.invoice)
    ) then
        raise exception 'an invoice has one journal entry' using errcode = 'restrict_violation';
    end if;
    return null;
end $$;
create trigger check_new after insert on posting referencing new table as added execute function check_new_postings();

create trigger append_only before update or delete or truncate on invoice execute function refuse_change();
create trigger append_only before update or delete or truncate on invoice_line execute function refuse_change();
create trigger append_only before update or delete or truncate on posting execute function refuse_change();
create trigger append_only before update or delete or truncate on bill execute function refuse_change();
create trigger append_only before update or delete or truncate on loss_due execute function refuse_change();
