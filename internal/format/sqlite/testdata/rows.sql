PRAGMA page_size = 512;
CREATE TABLE keyed (id TEXT PRIMARY KEY) WITHOUT ROWID;
CREATE VIEW shown AS SELECT (1) AS one;
CREATE TABLE places (
  id INTEGER PRIMARY KEY, -- a comment, with a comma
  "a, ""b""" INTEGER, [x] DECIMAL(9, 2), note TEXT, CHECK (x > 0)
);
INSERT INTO places
  SELECT value, (1 - 2 * (value % 2)) << value, value + 0.5, replace(hex(zeroblob(value % 20 * value)), '00', 'ab')
  FROM generate_series(1, 60);
ALTER TABLE places ADD COLUMN added TEXT DEFAULT 'it''s';
