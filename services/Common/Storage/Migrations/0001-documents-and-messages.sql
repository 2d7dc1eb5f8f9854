-- Every migration runs unchanged on SQLite and PostgreSQL. Times are Unix milliseconds.

CREATE TABLE documents (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    content BYTEA NOT NULL
);

CREATE TABLE inbox (
    message_id TEXT PRIMARY KEY,
    received_at BIGINT NOT NULL
);

CREATE TABLE outbox (
    message_id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    body TEXT NOT NULL,
    queued_at BIGINT NOT NULL
);

-- A worker's inbox: how often it has begun each step, and the answer once there is one.
CREATE TABLE steps (
    id TEXT PRIMARY KEY,
    attempts BIGINT NOT NULL,
    message_id TEXT,
    kind TEXT,
    body TEXT
);
