-- An announcement stays in the outbox until it is acknowledged, and is sent again when it is due.
ALTER TABLE outbox ADD COLUMN due_at BIGINT NOT NULL DEFAULT 0;

-- The W3C trace context of the change that queued the message.
ALTER TABLE outbox ADD COLUMN trace TEXT;
