-- A period that is opened again and closed anew has a row for each close, so that no result is ever lost.
CREATE TABLE closed_periods (
    dataset TEXT NOT NULL,
    ordinal BIGINT NOT NULL,
    version BIGINT NOT NULL,
    figures TEXT NOT NULL,
    PRIMARY KEY (dataset, ordinal, version)
);

INSERT INTO closed_periods (dataset, ordinal, version, figures) SELECT dataset, ordinal, version, figures FROM periods;
DROP TABLE periods;
