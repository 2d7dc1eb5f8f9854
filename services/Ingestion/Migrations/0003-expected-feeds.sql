-- How long the feed of a table may be silent. The silence counts from its last batch, or from when this was set.
CREATE TABLE expected_feeds (
    dataset TEXT NOT NULL,
    table_name TEXT NOT NULL,
    silence_ms BIGINT NOT NULL,
    set_at BIGINT NOT NULL,
    PRIMARY KEY (dataset, table_name)
);
