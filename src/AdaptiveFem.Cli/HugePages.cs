using System.Globalization;
using System.Runtime.InteropServices;

namespace AdaptiveFem.Cli;

/// <summary>
/// Asks Linux to back the heap with pages of 2 MB, which many systems do only on request. A large mesh otherwise spends
/// a tenth of its time on the faults of fresh 4 kB pages. A refusal costs nothing but that time.
/// </summary>
internal static class HugePages
{
    /// <summary>MADV_HUGEPAGE.</summary>
    private const int Advice = 14;

    /// <summary>The runtime reserves many gigabytes for its heap, and far less for anything else.</summary>
    private const ulong LeastHeapBytes = 4UL << 30;

    /// <summary>For small objects, and as much for large ones. A run of a tenth of a second needs no more.</summary>
    private const long FirstBytes = 64 << 20;

    /// <summary>With less memory, none is set aside.</summary>
    private const long LeastMachineBytes = 8 * FirstBytes;

    public static void Request()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
            return;

        try
        {
            // Each line starts with a range and its rights, as in "7f00a000-7f00c000 ---p".
            foreach (string line in File.ReadLines("/proc/self/maps"))
            {
                if (line.Split(['-', ' '], 3) is [var from, var to, ['-', '-', '-', ..]])
                    Advise(Address(from), Address(to));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or TypeLoadException)
        {
            // The system has no such file, or no such function.
            return;
        }

        // The runtime takes up its heap in steps too small for such pages, unless it is told of the need ahead.
        if (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >= LeastMachineBytes)
            GC.TryStartNoGCRegion(2 * FirstBytes, lohSize: FirstBytes, disallowFullBlockingGC: true);
    }

    private static ulong Address(string digits) =>
        ulong.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    private static void Advise(ulong start, ulong end)
    {
        if (end - start >= LeastHeapBytes)
            _ = AdviseMemory((nuint)start, (nuint)(end - start), Advice);
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int AdviseMemory(nuint start, nuint length, int advice);
}
