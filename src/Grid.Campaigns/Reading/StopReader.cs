namespace Grid.Campaigns;

/// <summary>The <c>stop</c> key of a campaign or of one of its problems.</summary>
internal static class StopReader
{
    public static IReadOnlyList<string> Keys { get; } =
        ["tol", "norm", "max_iterations", "max_evaluations", "max_seconds", "relative_change", "target"];

    /// <summary>The rule with whatever the node sets changed.</summary>
    public static StopRule With(this StopRule rule, Node? node)
    {
        if (node is null)
            return rule;
        var stop = node.AsMap("stop");
        stop.AllowOnly("stop", Keys);
        return new StopRule
        {
            Tolerance = NotNegative(stop, "tol") ?? rule.Tolerance,
            MaxNorm = stop["norm"] is { } norm ? norm.AsChoice("norm", "2", "inf", ".inf", "infinity") != "2" : rule.MaxNorm,
            MaxIterations = stop["max_iterations"]?.AsInteger("max_iterations", 0) ?? rule.MaxIterations,
            MaxEvaluations = stop["max_evaluations"]?.AsInteger("max_evaluations", 1) ?? rule.MaxEvaluations,
            MaxSeconds = NotNegative(stop, "max_seconds") ?? rule.MaxSeconds,
            RelativeChange = NotNegative(stop, "relative_change") ?? rule.RelativeChange,
            TargetValue = stop["target"]?.AsNumber("target") ?? rule.TargetValue,
        };
    }

    /// <summary>The rule as a campaign would write it. Cell keys hash this text, so limits that are off stay out of it.</summary>
    public static string Describe(this StopRule rule) =>
        $"{{tol: {rule.Tolerance:R}, norm: {(rule.MaxNorm ? "inf" : "2")}, max_iterations: {rule.MaxIterations}"
        + (rule.MaxEvaluations < long.MaxValue ? $", max_evaluations: {rule.MaxEvaluations}" : "")
        + (double.IsFinite(rule.MaxSeconds) ? $", max_seconds: {rule.MaxSeconds:R}" : "")
        + (rule.RelativeChange > 0 ? $", relative_change: {rule.RelativeChange:R}" : "")
        + (double.IsFinite(rule.TargetValue) ? $", target: {rule.TargetValue:R}" : "")
        + "}";

    private static double? NotNegative(MapNode stop, string key) => stop[key]?.AsNumber(key) switch
    {
        < 0 and var value => throw stop[key]!.Error($"{key} cannot be negative, but got {value}."),
        var value => value,
    };
}
