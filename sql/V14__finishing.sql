-- A month whose files lag behind a void, a dismissal or late charges. The row commits with that change, and goes when
-- the files are written.
create table unwritten (
    month date primary key
);

-- Tells a post that another wrote its file while both were running. Earlier batches have none.
alter table journal_batch_file add written_at timestamptz;

-- A transfer moves part of a customer's balance between two receivable accounts.
alter table journal_batch_row drop constraint journal_batch_row_kind_check;
alter table journal_batch_row add check (kind in ('document', 'payment', 'accrual', 'transfer'));
