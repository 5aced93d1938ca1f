-- Orleans' membership protocol. A silo's row changes only together with the cluster's version, in one statement.
INSERT INTO OrleansQuery VALUES
('InsertMembershipVersionKey', '
  WITH made AS (INSERT INTO grid_clusters VALUES (@DeploymentId, 0) ON CONFLICT DO NOTHING RETURNING 1)
  SELECT count(*)::integer FROM made'),
('InsertMembershipKey', '
  WITH bumped AS (
    UPDATE grid_clusters SET Version = Version + 1
    WHERE DeploymentId = @DeploymentId AND Version = @Version AND NOT EXISTS (
      SELECT FROM grid_silos WHERE DeploymentId = @DeploymentId AND Address = @Address AND Port = @Port AND Generation = @Generation)
    RETURNING 1),
  made AS (
    INSERT INTO grid_silos (DeploymentId, Address, Port, Generation, SiloName, HostName, Status, ProxyPort, StartTime, IAmAliveTime)
    SELECT @DeploymentId, @Address, @Port, @Generation, @SiloName, @HostName, @Status, @ProxyPort, @StartTime, @IAmAliveTime FROM bumped
    RETURNING 1)
  SELECT count(*)::integer FROM made'),
('UpdateMembershipKey', '
  WITH bumped AS (
    UPDATE grid_clusters SET Version = Version + 1
    WHERE DeploymentId = @DeploymentId AND Version = @Version AND EXISTS (
      SELECT FROM grid_silos WHERE DeploymentId = @DeploymentId AND Address = @Address AND Port = @Port AND Generation = @Generation)
    RETURNING 1),
  changed AS (
    UPDATE grid_silos SET Status = @Status, SuspectTimes = @SuspectTimes, IAmAliveTime = GREATEST(IAmAliveTime, @IAmAliveTime)
    FROM bumped WHERE DeploymentId = @DeploymentId AND Address = @Address AND Port = @Port AND Generation = @Generation
    RETURNING 1)
  SELECT count(*)::integer FROM changed'),
('UpdateIAmAlivetimeKey', '
  UPDATE grid_silos SET IAmAliveTime = @IAmAliveTime
  WHERE DeploymentId = @DeploymentId AND Address = @Address AND Port = @Port AND Generation = @Generation'),
('MembershipReadAllKey', '
  SELECT c.DeploymentId, Address, Port, Generation, SiloName, HostName, Status, ProxyPort, SuspectTimes, StartTime, IAmAliveTime, Version
  FROM grid_clusters c LEFT JOIN grid_silos s ON s.DeploymentId = c.DeploymentId
  WHERE c.DeploymentId = @DeploymentId'),
('MembershipReadRowKey', '
  SELECT c.DeploymentId, Address, Port, Generation, SiloName, HostName, Status, ProxyPort, SuspectTimes, StartTime, IAmAliveTime, Version
  FROM grid_clusters c LEFT JOIN grid_silos s
    ON s.DeploymentId = c.DeploymentId AND Address = @Address AND Port = @Port AND Generation = @Generation
  WHERE c.DeploymentId = @DeploymentId'),
('GatewaysQueryKey', '
  SELECT Address, ProxyPort, Generation FROM grid_silos WHERE DeploymentId = @DeploymentId AND Status = @Status AND ProxyPort > 0'),
('CleanupDefunctSiloEntriesKey', '
  DELETE FROM grid_silos WHERE DeploymentId = @DeploymentId AND Status <> 3 AND IAmAliveTime < @IAmAliveTime'),
('DeleteMembershipTableEntriesKey', '
  DELETE FROM grid_clusters WHERE DeploymentId = @DeploymentId');
