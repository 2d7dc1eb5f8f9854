-- Secrets are 256 random bits, so a plain SHA-256 of one cannot be searched for.
CREATE TABLE api_keys (
    name TEXT PRIMARY KEY,
    hash TEXT NOT NULL UNIQUE,
    roles TEXT NOT NULL,
    created_at BIGINT NOT NULL
);

-- A browser's session ends with the key that opened it. One opened by a token keeps that token's caller.
CREATE TABLE sessions (
    hash TEXT PRIMARY KEY,
    key_hash TEXT,
    caller TEXT NOT NULL,
    ends_at BIGINT NOT NULL
);
