using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.Intrinsics.Vector256;

namespace Grid.Benchmarks;

/// <summary>
/// f and its gradient as one would write them for AVX2, with no care for the order of sums. n is a multiple of 8.
/// </summary>
internal static unsafe class HandWritten
{
    [MethodImpl(Lanes.Kernel)]
    public static double Raydan1(double* x, double* g, nint n)
    {
        var (sum, index) = (Vector256<double>.Zero, Create(1.0, 2, 3, 4));
        for (nint i = 0; i < n; i += 4, index += Create(4.0))
        {
            var (point, weight) = (Load(x + i), index * 0.1);
            var exp = Exp(point);
            sum = FusedMultiplyAdd(weight, exp - point, sum);
            Fma.MultiplySubtract(weight, exp, weight).Store(g + i);
        }
        return Sum(sum);
    }

    [MethodImpl(Lanes.Kernel)]
    public static double ExtendedRosenbrock(double* x, double* g, nint n)
    {
        Vector256<double> valleys = default, gaps = default;
        for (nint i = 0; i < n; i += 8)
        {
            var (front, back) = (Load(x + i), Load(x + i + 4));
            var (a, b) = (Avx.UnpackLow(front, back), Avx.UnpackHigh(front, back));
            var (valley, gap) = (Fma.MultiplyAddNegated(a, a, b), Create(1.0) - a);
            (valleys, gaps) = (FusedMultiplyAdd(valley, valley, valleys), FusedMultiplyAdd(gap, gap, gaps));
            var byB = valley * 200;
            var byA = FusedMultiplyAdd(a, byB, gap) * -2;
            Avx.UnpackLow(byA, byB).Store(g + i);
            Avx.UnpackHigh(byA, byB).Store(g + i + 4);
        }
        return 100 * Sum(valleys) + Sum(gaps);
    }

    [MethodImpl(Lanes.Kernel)]
    public static double Engval1(double* x, double* g, nint n)
    {
        Vector256<double> squares = default, points = default;
        var first = x[0] * x[0] + x[1] * x[1];
        var value = first * first - 4 * x[0] + 3 * (n - 1);
        g[0] = 4 * first * x[0] - 4;
        nint i = 1;
        for (; i + 4 < n; i += 4)
        {
            var (left, middle, right) = (Load(x + i - 1), Load(x + i), Load(x + i + 1));
            var square = middle * middle;
            var (before, after) = (FusedMultiplyAdd(left, left, square), FusedMultiplyAdd(right, right, square));
            (squares, points) = (FusedMultiplyAdd(after, after, squares), points + middle);
            FusedMultiplyAdd(before + after, middle * 4, Create(-4.0)).Store(g + i);
        }
        for (; i < n - 1; i++)
        {
            var (before, after) = (x[i - 1] * x[i - 1] + x[i] * x[i], x[i] * x[i] + x[i + 1] * x[i + 1]);
            value += after * after - 4 * x[i];
            g[i] = 4 * x[i] * (before + after) - 4;
        }
        g[i] = 4 * x[i] * (x[i - 1] * x[i - 1] + x[i] * x[i]);
        return value + Sum(squares) - 4 * Sum(points);
    }
}
