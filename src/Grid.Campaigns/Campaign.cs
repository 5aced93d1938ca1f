using Grid.Problems;
using Grid.Solvers;

namespace Grid.Campaigns;

/// <summary>A checked campaign, ready to run. Its lists are in the order of its layout's.</summary>
internal sealed record Campaign(
    CampaignLayout Layout,
    IReadOnlyList<SolverChoice> Solvers,
    IReadOnlyList<(ProblemDefinition Problem, StopRule Stop)> Cases)
{
    public string Name => Layout.Name;
}
