namespace Grid;

/// <summary>Vector arithmetic with the same bits on every CPU.</summary>
/// <remarks>
/// Element i is accumulated in lane i mod 8 by a fused multiply-add, and the lanes are added as
/// ((0 + 4) + (2 + 6)) + ((1 + 5) + (3 + 7)).
/// </remarks>
internal static class Vectors
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Span<double> lanes = stackalloc double[8];
        for (var i = 0; i < a.Length; i++)
            lanes[i & 7] = Math.FusedMultiplyAdd(a[i], b[i], lanes[i & 7]);
        return ((lanes[0] + lanes[4]) + (lanes[2] + lanes[6])) + ((lanes[1] + lanes[5]) + (lanes[3] + lanes[7]));
    }

    /// <summary>result = x + step d, by a fused multiply-add.</summary>
    public static void AddScaled(ReadOnlySpan<double> x, double step, ReadOnlySpan<double> d, Span<double> result)
    {
        for (var i = 0; i < x.Length; i++)
            result[i] = Math.FusedMultiplyAdd(step, d[i], x[i]);
    }
}
