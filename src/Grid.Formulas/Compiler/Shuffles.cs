using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using V2 = System.Runtime.Intrinsics.Vector128<double>;
using V4 = System.Runtime.Intrinsics.Vector256<double>;
using V8 = System.Runtime.Intrinsics.Vector512<double>;

namespace Grid.Formulas;

/// <summary>Movements of lanes at each width, which .NET has no portable form of. Compiled code calls them by their names.</summary>
internal static class Shuffles
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    [MethodImpl(Inline)]
    public static V2 Evens(V2 a, V2 b) => Sse2.IsSupported ? Sse2.UnpackLow(a, b) : a.WithElement(1, b[0]);

    [MethodImpl(Inline)]
    public static V2 Odds(V2 a, V2 b) => Sse2.IsSupported ? Sse2.UnpackHigh(a, b) : b.WithElement(0, a[1]);

    [MethodImpl(Inline)]
    public static V2 ZipLower(V2 a, V2 b) => Evens(a, b);

    [MethodImpl(Inline)]
    public static V2 ZipUpper(V2 a, V2 b) => Odds(a, b);

    /// <summary>Moves each lane up by one, and the last to the front.</summary>
    [MethodImpl(Inline)]
    public static V2 Rotate(V2 a) => Vector128.Shuffle(a, Vector128.Create(1, 0));

    /// <summary>a, with the first lane of b.</summary>
    [MethodImpl(Inline)]
    public static V2 WithFirst(V2 a, V2 b) => Sse2.IsSupported ? Sse2.MoveScalar(a, b) : a.WithElement(0, b[0]);

    [MethodImpl(Inline)]
    public static V4 Evens(V4 a, V4 b) =>
        Avx.IsSupported ? Avx.UnpackLow(LowerHalves(a, b), UpperHalves(a, b)) : Vector256.Create(a[0], a[2], b[0], b[2]);

    [MethodImpl(Inline)]
    public static V4 Odds(V4 a, V4 b) =>
        Avx.IsSupported ? Avx.UnpackHigh(LowerHalves(a, b), UpperHalves(a, b)) : Vector256.Create(a[1], a[3], b[1], b[3]);

    [MethodImpl(Inline)]
    public static V4 ZipLower(V4 a, V4 b) =>
        Avx.IsSupported ? LowerHalves(Avx.UnpackLow(a, b), Avx.UnpackHigh(a, b)) : Vector256.Create(a[0], b[0], a[1], b[1]);

    [MethodImpl(Inline)]
    public static V4 ZipUpper(V4 a, V4 b) =>
        Avx.IsSupported ? UpperHalves(Avx.UnpackLow(a, b), Avx.UnpackHigh(a, b)) : Vector256.Create(a[2], b[2], a[3], b[3]);

    [MethodImpl(Inline)]
    public static V4 Rotate(V4 a) => Vector256.Shuffle(a, Vector256.Create(3, 0, 1, 2));

    [MethodImpl(Inline)]
    public static V4 WithFirst(V4 a, V4 b) => Avx.IsSupported ? Avx.Blend(a, b, 1) : a.WithElement(0, b[0]);

    [MethodImpl(Inline)]
    public static V8 Evens(V8 a, V8 b) => Pick(a, b, Vector512.Create(0, 2, 4, 6, 8, 10, 12, 14));

    [MethodImpl(Inline)]
    public static V8 Odds(V8 a, V8 b) => Pick(a, b, Vector512.Create(1, 3, 5, 7, 9, 11, 13, 15));

    [MethodImpl(Inline)]
    public static V8 ZipLower(V8 a, V8 b) => Pick(a, b, Vector512.Create(0, 8, 1, 9, 2, 10, 3, 11));

    [MethodImpl(Inline)]
    public static V8 ZipUpper(V8 a, V8 b) => Pick(a, b, Vector512.Create(4, 12, 5, 13, 6, 14, 7, 15));

    [MethodImpl(Inline)]
    public static V8 Rotate(V8 a) => Vector512.Shuffle(a, Vector512.Create(7, 0, 1, 2, 3, 4, 5, 6));

    [MethodImpl(Inline)]
    public static V8 WithFirst(V8 a, V8 b) => Pick(a, b, Vector512.Create(8, 1, 2, 3, 4, 5, 6, 7));

    [MethodImpl(Inline)]
    private static V4 LowerHalves(V4 a, V4 b) => Avx.InsertVector128(a, b.GetLower(), 1);

    [MethodImpl(Inline)]
    private static V4 UpperHalves(V4 a, V4 b) => Avx.Permute2x128(a, b, 0x31);

    [MethodImpl(Inline)]
    private static V8 Pick(V8 a, V8 b, Vector512<long> lanes) => Avx512F.IsSupported
        ? Avx512F.PermuteVar8x64x2(a, lanes, b)
        : Vector512.Shuffle(a, lanes) | Vector512.Shuffle(b, lanes - Vector512.Create(8L));
}
