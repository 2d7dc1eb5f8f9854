-- The earlier version whose data a version brings back.
ALTER TABLE dataset_versions ADD COLUMN restores BIGINT;
