-- A true-up computes its month as it was billed and as it is now, so it looks back on both generations of a summary.
alter table summary
    add column earlier_stamp   integer,
    add column earlier_results jsonb;
