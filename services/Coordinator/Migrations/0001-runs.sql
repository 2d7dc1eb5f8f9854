-- The state is the run as JSON. The other columns repeat what is searched by.
CREATE TABLE runs (
    id TEXT PRIMARY KEY,
    status TEXT NOT NULL,
    started_at BIGINT NOT NULL,
    state TEXT NOT NULL
);

CREATE INDEX runs_by_start ON runs (started_at);
CREATE INDEX runs_by_status ON runs (status);
