-- Rows are only ever added. The source is kept as it was sent, columns that we do not read included.
CREATE TABLE dataset_versions (
    name TEXT NOT NULL,
    version BIGINT NOT NULL,
    sha256 TEXT NOT NULL,
    document TEXT NOT NULL REFERENCES documents (id),
    options TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    source BYTEA NOT NULL,
    PRIMARY KEY (name, version)
);

-- Raising a counter here locks its row, so that two uploads never take the same version.
CREATE TABLE datasets (
    name TEXT PRIMARY KEY,
    uploads BIGINT NOT NULL
);
