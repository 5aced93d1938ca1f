-- Orleans ships no SQL: its providers read their statements from this table. These work on both databases.
CREATE TABLE OrleansQuery (QueryKey TEXT PRIMARY KEY, QueryText TEXT NOT NULL);

INSERT INTO OrleansQuery VALUES
('ReadFromStorageKey', '
  SELECT payload AS PayloadBinary, version AS Version FROM grid_grain_state
  WHERE service_id = @ServiceId AND grain_type = @GrainTypeString
    AND id_0 = @GrainIdN0 AND id_1 = @GrainIdN1 AND id_text = COALESCE(@GrainIdExtensionString, '''')'),
('WriteToStorageKey', '
  INSERT INTO grid_grain_state (service_id, grain_type, id_0, id_1, id_text, payload, version)
  VALUES (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, COALESCE(@GrainIdExtensionString, ''''), @PayloadBinary, 1)
  ON CONFLICT (service_id, grain_type, id_0, id_1, id_text) DO UPDATE
  SET payload = excluded.payload, version = grid_grain_state.version + 1
  WHERE grid_grain_state.version = @GrainStateVersion
  RETURNING version AS NewGrainStateVersion'),
('ClearStorageKey', '
  UPDATE grid_grain_state SET payload = NULL, version = version + 1
  WHERE service_id = @ServiceId AND grain_type = @GrainTypeString
    AND id_0 = @GrainIdN0 AND id_1 = @GrainIdN1 AND id_text = COALESCE(@GrainIdExtensionString, '''')
    AND version = @GrainStateVersion
  RETURNING version AS NewGrainStateVersion');
