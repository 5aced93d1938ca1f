CREATE TABLE grid_format (version integer NOT NULL);
INSERT INTO grid_format VALUES (0);

CREATE TABLE grid_blobs (hash text PRIMARY KEY, content bytea NOT NULL);

CREATE TABLE grid_snapshots (name text PRIMARY KEY, content bytea NOT NULL);

CREATE TABLE grid_campaigns (
  name text PRIMARY KEY,
  run integer NOT NULL,
  state text NOT NULL,
  cells integer NOT NULL,
  layout_hash text NOT NULL,
  source_hash text NOT NULL,
  started_ms bigint NOT NULL,
  ended_ms bigint
);

CREATE TABLE grid_results (
  series bytea NOT NULL,
  seed integer NOT NULL,
  status integer NOT NULL,
  cpu_s double precision NOT NULL,
  cpu text NOT NULL,
  iterations integer NOT NULL,
  f_evals bigint NOT NULL,
  g_evals bigint NOT NULL,
  trial_evals bigint,
  resets integer NOT NULL,
  f double precision,
  residual double precision,
  metrics bytea,
  silo text NOT NULL,
  message text,
  trace_id text,
  outputs bytea,
  history bytea,
  PRIMARY KEY (series, seed)
);

-- The key is the grain's whole identity. Orleans' 32-bit hashes collide, so they are not used.
CREATE TABLE grid_grain_state (
  service_id text NOT NULL,
  grain_type text NOT NULL,
  id_0 bigint NOT NULL,
  id_1 bigint NOT NULL,
  id_text text NOT NULL,
  payload bytea,
  version integer NOT NULL,
  PRIMARY KEY (service_id, grain_type, id_0, id_1, id_text)
);

CREATE TABLE grid_clusters (DeploymentId text PRIMARY KEY, Version integer NOT NULL);

CREATE TABLE grid_silos (
  DeploymentId text NOT NULL REFERENCES grid_clusters ON DELETE CASCADE,
  Address text NOT NULL,
  Port integer NOT NULL,
  Generation integer NOT NULL,
  SiloName text NOT NULL,
  HostName text NOT NULL,
  Status integer NOT NULL,
  ProxyPort integer,
  SuspectTimes text,
  StartTime timestamptz NOT NULL,
  IAmAliveTime timestamptz NOT NULL,
  PRIMARY KEY (DeploymentId, Address, Port, Generation)
);
