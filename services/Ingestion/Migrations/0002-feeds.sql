ALTER TABLE dataset_versions ADD COLUMN cause TEXT NOT NULL DEFAULT 'upload';
ALTER TABLE dataset_versions ADD COLUMN made_by TEXT;
ALTER TABLE dataset_versions ADD COLUMN summary TEXT;

-- Names the request or step that made a version, so that its repeat makes no other.
ALTER TABLE dataset_versions ADD COLUMN change_key TEXT;
CREATE UNIQUE INDEX versions_by_change ON dataset_versions (name, change_key);

ALTER TABLE datasets ADD COLUMN removed_at BIGINT;

-- The files of a batch, as they were sent, are the document with its id. The info is the API's record of it, as JSON.
CREATE TABLE batches (
    id TEXT PRIMARY KEY,
    dataset TEXT NOT NULL,
    status TEXT NOT NULL,
    repeat_key TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    received_at BIGINT NOT NULL,
    info TEXT NOT NULL,
    UNIQUE (dataset, status, repeat_key)
);

CREATE INDEX batches_by_time ON batches (received_at);

CREATE TABLE feeds (
    dataset TEXT NOT NULL,
    table_name TEXT NOT NULL,
    received_at BIGINT NOT NULL,
    row_count BIGINT NOT NULL,
    PRIMARY KEY (dataset, table_name)
);
