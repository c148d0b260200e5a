alter table console_user drop constraint console_user_role_check;
alter table console_user add check (role in ('finance', 'operator', 'approver', 'admin'));

-- A notice is known by its words, so one that a later run gives again stays checked, and one that it changes does not.
create table checked_notice (
    month      date        not null,
    provider   text        not null,
    customer   text        not null,
    digest     text        not null,
    checked_by text        not null,
    primary key (month, provider, customer, digest)
);

-- The options and the profile with which a load's files were read, if there were any.
create table load_options (
    load    integer primary key references load,
    options text not null
);
create trigger append_only before update or delete or truncate on load_options execute function refuse_change();
