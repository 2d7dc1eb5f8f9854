-- A version's document is a manifest of parts, which versions share. A part is named by a hash of its content, and is
-- a block of rows or an index that lists such blocks. Its uses are the manifests or indexes that list it.
CREATE TABLE parts (
    digest TEXT PRIMARY KEY,
    is_index BIGINT NOT NULL,
    uses BIGINT NOT NULL
);

CREATE INDEX unused_parts ON parts (digest) WHERE uses = 0;

-- Apart from the counts, so that counting a use rewrites no content.
CREATE TABLE part_contents (
    digest TEXT PRIMARY KEY,
    content BYTEA NOT NULL
);

CREATE INDEX versions_by_document ON dataset_versions (document);
