namespace Grid.Solvers;

/// <summary>Planned returns to steepest descent. They are not counted as resets.</summary>
/// <param name="Every">Restart after this many times n iterations; 0 for never.</param>
/// <param name="Powell">Restart when |g'gp| is at least this share of g'g (Powell 1977); 0 for never.</param>
/// <param name="AsCgDescent">Restart when the approximate Wolfe search advises it, and give up on a run that has stalled.</param>
internal sealed record Restarts(double Every = 0, double Powell = 0, bool AsCgDescent = false)
{
    public static Restarts Read(Node? node)
    {
        if (node is MapNode map)
        {
            map.AllowOnly("restart", "every", "powell");
            var settings = new SettingsReader(map);
            return new(settings.NonNegative("every", 0), settings.NonNegative("powell", 0));
        }
        return node?.AsChoice("restart", "none", "powell", "cg-descent") switch
        {
            "powell" => new(Powell: 0.2),
            "cg-descent" => new(Every: 6, AsCgDescent: true),
            _ => new(),
        };
    }

    [MethodImpl(Lanes.Hot)]
    public bool IsDue(Line line, LineSearch search, long sinceRestart) =>
        (Every > 0 && sinceRestart >= Every * line.Point.Span.Length)
        || (AsCgDescent && search.AdvisesRestart)
        || (Powell > 0 && Math.Abs(Vectors.Dot(line.Gradient, line.PreviousGradient)) >= Powell * line.SquaredGradientNorm);

    public override string ToString() =>
        AsCgDescent ? "cg-descent"
        : Every + Powell == 0 ? "none"
        : $"{{every: {Every}, powell: {Powell}}}";
}
