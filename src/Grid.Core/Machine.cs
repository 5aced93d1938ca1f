using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Grid;

/// <summary>Facts about this build and this computer that results depend on.</summary>
internal static class Machine
{
    /// <summary>Part of every cell's key. Raise it with any change that alters the bits of a result.</summary>
    public const int NumericsVersion = 1;

    public static string GridVersion =>
        typeof(Machine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Without a fused multiply-add in hardware, kernels round twice and results differ in their last bits.</summary>
    public static bool HasFusedMultiplyAdd => Fma.IsSupported || AdvSimd.Arm64.IsSupported;

    public static string CpuModel => field ??= ReadCpuModel();

    private static string ReadCpuModel()
    {
        if (!X86Base.IsSupported)
        {
            var part = File.Exists("/proc/cpuinfo")
                ? File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("CPU part", StringComparison.Ordinal))
                : null;
            return $"{RuntimeInformation.ProcessArchitecture} {part?.Split(':')[^1].Trim()}".Trim();
        }

        var words = new List<int>();
        for (var leaf = 0x80000002; leaf <= 0x80000004; leaf++)
        {
            var (a, b, c, d) = X86Base.CpuId((int)leaf, 0);
            words.AddRange(a, b, c, d);
        }
        var brand = System.Text.Encoding.ASCII.GetString(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(words))).Trim('\0', ' ');
        // Virtual machines often give several generations one brand name.
        return $"{brand} ({(Avx512F.IsSupported ? "AVX-512" : Avx2.IsSupported ? "AVX2" : "SSE")})";
    }
}
