-- Every name that a key has had. The audit trail names a key's holder by it, so it is never given out again.
CREATE TABLE key_names (
    name TEXT PRIMARY KEY
);

INSERT INTO key_names (name) SELECT name FROM api_keys;
