using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static Grid.Problems.NoisyChannel;

namespace Grid.Problems;

/// <summary>H(u), the sum of √(t² + α) over the differences t of all adjacent pixels of which one is unknown.</summary>
/// <remarks>
/// The square roots set the pace. So one loop does everything for a block of four pixels, and unpacking the unknowns and
/// packing the gradient happen while it waits for them. It has four lanes on every CPU, which fixes the order of the sum.
/// </remarks>
internal sealed class EdgePenalty(NoisyChannel channel, double alpha) : Objective
{
    private static readonly LaneSet[] LaneSets = [.. Enumerable.Range(0, 1 << Block).Select(bits => new LaneSet(bits))];

    // The current row's pixels, and the derivatives of its pairs with the row above.
    private readonly double[] pixels = new double[channel.Stride + Block], fromAbove = new double[channel.Stride];

    // Whole blocks are read and written, so these stand in for the ends of x and the gradient.
    private readonly double[] endOfX = new double[channel.Stride + Block], endOfGradient = new double[channel.Stride + Block];

    public override int Dimension => channel.Guesses.Length;

    public override double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        var sum = 0.0;
        Array.Clear(pixels);
        Array.Clear(fromAbove);
        // A blank row above the image has no pairs, and serves to unpack the first one.
        for (var row = -1; row < channel.Height; row++)
        {
            var (here, below) = (channel.UnknownsIn(row), channel.UnknownsIn(row + 1));
            var isNearEnd = below.End.Value + Block > Math.Min(x.Length, gradient.Length);
            if (isNearEnd)
                x[below].CopyTo(endOfX);
            sum += Sweep(channel.FlagsIn(row), channel.KnownIn(row + 1), isNearEnd ? endOfX : x[below], isNearEnd ? endOfGradient : gradient[here]);
            if (isNearEnd)
                endOfGradient.AsSpan(0, gradient[here].Length).CopyTo(gradient[here]);
        }
        return sum;
    }

    /// <summary>Sums a row's pairs to the right and below, writes its part of the gradient, and moves down a row.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double Sweep(ReadOnlySpan<ushort> flags, ReadOnlySpan<float> knownBelow, ReadOnlySpan<double> unknownsBelow, Span<double> gradient)
    {
        ref var sets = ref MemoryMarshal.GetArrayDataReference(LaneSets);
        ref double row = ref pixels[0], above = ref fromAbove[0];
        ref double read = ref MemoryMarshal.GetReference(unknownsBelow), write = ref MemoryMarshal.GetReference(gradient);
        Vector256<double> sums = default, turnedBefore = default, alphas = Vector256.Create(alpha);
        for (nuint i = 0; i < (nuint)knownBelow.Length; i += Block)
        {
            uint flag = Unsafe.Add(ref MemoryMarshal.GetReference(flags), i / Block);
            ref LaneSet unknown = ref Set(ref sets, flag, Unknown), unknownBelow = ref Set(ref sets, flag, UnknownBelow);
            var below = Vector256.WidenLower(Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(knownBelow), i).ToVector256Unsafe())
                | (Shuffle(Vector256.LoadUnsafe(ref read), unknownBelow.Spread) & unknownBelow.Mask);
            read = ref Unsafe.Add(ref read, unknownBelow.Count);

            Vector256<double> here = Vector256.LoadUnsafe(ref row, i), across = here - Vector256.LoadUnsafe(ref row, i + 1), down = here - below;
            below.StoreUnsafe(ref row, i);
            Vector256<double> acrossSquare = SquarePlus(across, alphas), downSquare = SquarePlus(down, alphas);
            var acrossRoot = Vector256.Sqrt(acrossSquare) & Set(ref sets, flag, PairToRight).Mask;
            var downRoot = Vector256.Sqrt(downSquare) & Set(ref sets, flag, PairBelow).Mask;
            sums += acrossRoot + downRoot;

            // t / √a = t √a / a. One division serves both quotients, and need not wait for the roots.
            var inverse = Vector256<double>.One / (acrossSquare * downSquare);
            Vector256<double> acrossSlope = across * downSquare * acrossRoot * inverse, downSlope = down * acrossSquare * downRoot * inverse;
            var turned = Vector256.Shuffle(acrossSlope, Vector256.Create(3, 0, 1, 2));
            var fromLeft = Vector256.ConditionalSelect(Vector256.Create(-1, 0, 0, 0).AsDouble(), turnedBefore, turned);
            Shuffle(acrossSlope - fromLeft + (downSlope - Vector256.LoadUnsafe(ref above, i)), unknown.Gather).StoreUnsafe(ref write);
            write = ref Unsafe.Add(ref write, unknown.Count);
            downSlope.StoreUnsafe(ref above, i);
            turnedBefore = turned;
        }
        return sums[0] + sums[2] + (sums[1] + sums[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref LaneSet Set(ref LaneSet sets, uint flag, int first) => ref Unsafe.Add(ref sets, flag >> first & 15);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> SquarePlus(Vector256<double> t, Vector256<double> alpha) =>
        Machine.HasFusedMultiplyAdd ? Vector256.FusedMultiplyAdd(t, t, alpha) : t * t + alpha;

    // AVX2 moves doubles by a variable pattern only as pairs of 32-bit halves.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Shuffle(Vector256<double> values, Vector256<int> halves) => Vector256.ShuffleNative(values.AsInt32(), halves).AsDouble();

    /// <summary>Some of a block's lanes, with the shuffles that spread packed values to them and gather them again.</summary>
    private readonly struct LaneSet(int bits)
    {
        public readonly Vector256<double> Mask = Vector256.Create([.. Enumerable.Range(0, Block).Select(lane => -(long)(bits >> lane & 1))]).AsDouble();
        public readonly Vector256<int> Spread = Halves(Enumerable.Range(0, Block).Select(lane => BitOperations.PopCount((uint)(bits % (1 << lane)))));
        public readonly Vector256<int> Gather = Halves(Enumerable.Range(0, Block).OrderByDescending(lane => bits >> lane & 1));
        public readonly nint Count = BitOperations.PopCount((uint)bits);

        private static Vector256<int> Halves(IEnumerable<int> lanes) => Vector256.Create([.. lanes.SelectMany(lane => new[] { 2 * lane, 2 * lane + 1 })]);
    }
}
