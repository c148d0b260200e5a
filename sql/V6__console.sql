-- Who may sign in to the console and its API.
create table console_user (
    name       text collate "C" primary key,
    role       text not null check (role in ('finance', 'operator')),
    -- Salted afresh at each change, so a session that began under another hash is over.
    hash       text not null,
    changed_at timestamptz not null default now()
);
