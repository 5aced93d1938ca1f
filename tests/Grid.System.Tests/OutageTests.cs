namespace Grid.SystemTests;

public sealed class OutageTests : ClusterTest
{
    [Fact]
    public async Task A_frozen_silo_is_declared_dead_and_does_no_harm_when_it_wakes()
    {
        var silos = await Task.WhenAll(AddSilo("a"), AddSilo("b"));
        var client = await Submit();
        await Working("a");
        await Working("b");
        var (frozen, other) = silos[0].Errors.Contains("Coordinating") ? (silos[0], silos[1]) : (silos[1], silos[0]);

        frozen.Send(Signal.Stop);
        await other.Says(" died");
        frozen.Send(Signal.Continue);

        Assert.Equal(1, await frozen.Exit());
        await AssertEndsUndisturbed(client);
    }

    [Fact]
    public async Task All_silos_are_killed_and_one_that_starts_takes_the_campaign_up()
    {
        var silos = await Task.WhenAll(AddSilo("a"), AddSilo("b"));
        var client = await Submit();
        await Working("a");

        Array.ForEach(silos, silo => silo.Send(Signal.Kill));
        await AddSilo("c");

        await AssertEndsUndisturbed(client);
    }

    [Fact]
    public async Task PostgreSQL_crashes_mid_run_and_no_password_is_shown()
    {
        var silos = await Task.WhenAll(AddSilo("a", "--log-level", "debug"), AddSilo("b"));
        var client = await Submit();
        await Working("b");

        Cluster.Postgres.Crash();
        await silos[1].Says("No database answers");
        await client.Says("No database answers");
        Cluster.Postgres.Start();

        await AssertEndsUndisturbed(client);
        Assert.All([.. silos, client], process =>
            Assert.DoesNotContain(PostgresServer.Password, process.Errors + process.Output));
    }
}
