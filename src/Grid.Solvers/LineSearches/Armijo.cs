namespace Grid.Solvers;

/// <summary>
/// Backtracking until f has fallen enough below the largest of its last <c>memory</c> values. A memory of 1 is Armijo's rule,
/// and a longer one that of Grippo, Lampariello and Lucidi, SIAM J. Numer. Anal. 23 (1986) 707-716.
/// </summary>
internal sealed class Armijo(double delta, double rho, int memory, FirstTrialRule rule, bool roundingGuard)
    : ClassicSearch(rule, roundingGuard)
{
    // As far as 60 halvings reach, whatever rho is.
    private const double LeastShare = 1.0 / (1L << MaxTrials);

    private readonly RecentValues recent = new(memory);

    [MethodImpl(Lanes.Hot)]
    public override string? Search(Line line, double step)
    {
        var allowance = Math.Max(recent.Largest, line.Value) - line.Value;
        for (var (first, least) = (step, step * LeastShare); step > least; step *= rho)
        {
            var value = line.ValueAt(step, slopeIsLikely: step == first);
            if (double.IsFinite(value) && Change(line, step, value) - allowance <= delta * step * line.Slope
                && double.IsFinite(line.SlopeAt(step)))
            {
                if (recent.IsEmpty)
                    recent.Add(line.Value);
                recent.Add(value);
                return Accept(line);
            }
        }
        return "No step decreased f enough. The gradient may be wrong or mostly rounding error.";
    }
}
