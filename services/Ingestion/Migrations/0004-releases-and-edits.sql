-- The info is the API's record of the release, as JSON. The status of its orders comes from the latest version.
CREATE TABLE releases (
    id TEXT PRIMARY KEY,
    dataset TEXT NOT NULL,
    version BIGINT NOT NULL,
    versions_made BIGINT NOT NULL,
    repeat_key TEXT,
    fingerprint TEXT NOT NULL,
    info TEXT NOT NULL,
    UNIQUE (dataset, version),
    UNIQUE (dataset, repeat_key)
);

-- The last number that was given out.
CREATE TABLE counters (
    name TEXT PRIMARY KEY,
    taken BIGINT NOT NULL
);

-- The info is the API's record of the edit, as JSON, with each figure before and after.
CREATE TABLE edits (
    dataset TEXT NOT NULL,
    version BIGINT NOT NULL,
    repeat_key TEXT NOT NULL,
    undone_in BIGINT,
    edited_at BIGINT NOT NULL,
    info TEXT NOT NULL,
    PRIMARY KEY (dataset, version)
);

-- A line of the work list is known by a digest of what it says, so one that changes is no longer seen.
CREATE TABLE seen_lines (
    dataset TEXT NOT NULL,
    line TEXT NOT NULL,
    seen_by TEXT NOT NULL,
    seen_at BIGINT NOT NULL,
    PRIMARY KEY (dataset, line)
);
