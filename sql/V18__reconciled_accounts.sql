-- The accounts that a reconciliation counts as billed, and the build that made it. While its inputs stay the same, an
-- approval then reads only the meters of the accounts that it has billed. Both are null in an older one.
alter table reconciliation add column billed text[], add column program text;
