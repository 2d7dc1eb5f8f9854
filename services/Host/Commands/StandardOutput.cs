using System.Runtime.InteropServices;

namespace Planwright.Host.Commands;

internal static partial class StandardOutput
{
    private const int Output = 1;
    private const int Error = 2;

    /// <summary>
    /// HiGHS prints a stray line now and then even with its output off, which would spoil <c>--json</c>. On Unix the
    /// console writes to its own copy of standard output, so the original can be turned to standard error.
    /// </summary>
    public static TextWriter KeepFromNativeCode()
    {
        var results = Console.Out;
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            _ = Duplicate(Error, Output);
        }

        return results;
    }

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int Duplicate(int from, int to);
}
