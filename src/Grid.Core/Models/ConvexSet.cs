namespace Grid;

/// <summary>The set {x : Lower ≤ x[i] ≤ Upper for every i, and Σx ≤ MaxSum}. At most one of Upper and MaxSum is finite.</summary>
public sealed record ConvexSet
{
    private ConvexSet(double lower, double upper, double maxSum) => (Lower, Upper, MaxSum) = (lower, upper, maxSum);

    /// <summary>No constraint.</summary>
    public static ConvexSet WholeSpace { get; } = Box(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>x ≥ 0.</summary>
    public static ConvexSet NonNegative { get; } = Box(0, double.PositiveInfinity);

    internal double Lower { get; }

    internal double Upper { get; }

    internal double MaxSum { get; }

    /// <summary>lower ≤ x[i] ≤ upper.</summary>
    public static ConvexSet Box(double lower, double upper) => new(lower, upper, double.PositiveInfinity);

    /// <summary>x ≥ lower and Σx ≤ maxSum.</summary>
    public static ConvexSet CappedSum(double lower, double maxSum) => new(lower, double.PositiveInfinity, maxSum);
}
