using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Planwright.Benchmarks;

/// <summary>
/// The most memory that the process has held. Only Linux can start that count again; elsewhere it covers the whole run.
/// </summary>
internal static class PeakMemory
{
    public static long Bytes
    {
        get
        {
            using var process = Process.GetCurrentProcess();
            return process.PeakWorkingSet64;
        }
    }

    /// <summary>Hands back what earlier work has freed, so that the next peak is the next work's own.</summary>
    public static void Reset()
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        if (OperatingSystem.IsLinux())
        {
            const string ResetPeak = "5";
            _ = TrimNativeHeap(0);
            File.WriteAllText("/proc/self/clear_refs", ResetPeak);
        }
    }

    [DllImport("libc", EntryPoint = "malloc_trim")]
    private static extern int TrimNativeHeap(nuint padding);
}
