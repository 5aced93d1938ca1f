CREATE TABLE grid_format (version INTEGER NOT NULL);
INSERT INTO grid_format VALUES (0);

CREATE TABLE grid_blobs (hash TEXT PRIMARY KEY, content BLOB NOT NULL);

CREATE TABLE grid_snapshots (name TEXT PRIMARY KEY, content BLOB NOT NULL);

CREATE TABLE grid_campaigns (
  name TEXT PRIMARY KEY,
  run INTEGER NOT NULL,
  state TEXT NOT NULL,
  cells INTEGER NOT NULL,
  layout_hash TEXT NOT NULL,
  source_hash TEXT NOT NULL,
  started_ms INTEGER NOT NULL,
  ended_ms INTEGER
);

-- Rows are appended and only the small index is kept in order, so a commit touches few pages.
-- f and residual have no type, because REAL would turn -0.0 into 0. NULL stands for NaN.
CREATE TABLE grid_results (
  series BLOB NOT NULL,
  seed INTEGER NOT NULL,
  status INTEGER NOT NULL,
  cpu_s REAL NOT NULL,
  cpu TEXT NOT NULL,
  iterations INTEGER NOT NULL,
  f_evals INTEGER NOT NULL,
  g_evals INTEGER NOT NULL,
  trial_evals INTEGER,
  resets INTEGER NOT NULL,
  f,
  residual,
  metrics BLOB,
  silo TEXT NOT NULL,
  message TEXT,
  trace_id TEXT,
  outputs BLOB,
  history BLOB
);
CREATE UNIQUE INDEX grid_results_key ON grid_results (series, seed);

CREATE TABLE grid_grain_state (
  service_id TEXT NOT NULL,
  grain_type TEXT NOT NULL,
  id_0 INTEGER NOT NULL,
  id_1 INTEGER NOT NULL,
  id_text TEXT NOT NULL,
  payload BLOB,
  version INTEGER NOT NULL,
  PRIMARY KEY (service_id, grain_type, id_0, id_1, id_text)
);
