ALTER TABLE runs ADD COLUMN dataset TEXT NOT NULL DEFAULT '';
ALTER TABLE runs ADD COLUMN command TEXT NOT NULL DEFAULT '';
UPDATE runs SET dataset = json(state) -> 'order' ->> 'dataset', command = json(state) -> 'order' ->> 'command';
CREATE INDEX runs_by_dataset ON runs (dataset, started_at);

-- The state is the cycle as JSON. wake_at is when its next review is due.
CREATE TABLE cycles (
    dataset TEXT PRIMARY KEY,
    wake_at BIGINT,
    state TEXT NOT NULL
);

-- The version is the one that the close made.
CREATE TABLE periods (
    dataset TEXT NOT NULL,
    ordinal BIGINT NOT NULL,
    version BIGINT NOT NULL,
    figures TEXT NOT NULL,
    PRIMARY KEY (dataset, ordinal)
);

-- An event with an actor is part of the audit trail, and is never purged.
CREATE TABLE events (
    position BIGINT PRIMARY KEY,
    dataset TEXT,
    actor TEXT,
    happened_at BIGINT NOT NULL,
    body TEXT NOT NULL
);

-- Positions in the events: the last one given, the last one purged, and the last one sent to the exchange.
CREATE TABLE marks (
    name TEXT PRIMARY KEY,
    position BIGINT NOT NULL
);

CREATE TABLE webhooks (
    id TEXT PRIMARY KEY,
    request TEXT NOT NULL,
    secret TEXT NOT NULL,
    position BIGINT NOT NULL,
    attempts BIGINT NOT NULL,
    due_at BIGINT NOT NULL,
    trouble TEXT
);

CREATE TABLE dead_letters (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    cause TEXT NOT NULL,
    died_at BIGINT NOT NULL,
    body TEXT NOT NULL,
    webhook TEXT
);
