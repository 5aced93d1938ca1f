namespace Grid.Grains;

internal static class Membership
{
    // A silo that has just joined can call before the news of it arrives.
    private static readonly TimeSpan NewsDelay = TimeSpan.FromSeconds(10);

    public static bool IsDead(this IClusterMembershipService membership, string siloId, TimeSpan silentFor) =>
        membership.CurrentSnapshot.GetSiloStatus(SiloAddress.FromParsableString(siloId)) switch
        {
            SiloStatus.Dead => true,
            SiloStatus.None => silentFor > NewsDelay,
            _ => false,
        };
}
