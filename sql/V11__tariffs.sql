-- A tariff definition is a row of entry, and a reading of finer intervals keeps its quarter hours. Neither needs a
-- column, but an older release could read neither.
create index on entry (load) where register = 'tariffs';
