using System.Reflection;
using System.Runtime.InteropServices;

namespace Planwright.Common.Hosting;

/// <summary>How to start this program again, as a child process.</summary>
internal sealed record ProgramLauncher(string File, params IReadOnlyList<string> Arguments)
{
    /// <summary>
    /// By the runtime's own launcher, since this process may be another program that hosts the services.
    /// </summary>
    public static ProgramLauncher Of(Assembly program)
    {
        var launcher = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
        var dotnet = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..", launcher));

        // A self-contained program has no shared runtime, and is its own launcher.
        return Path.Exists(dotnet) && program.Location.Length > 0
            ? new ProgramLauncher(dotnet, program.Location)
            : new ProgramLauncher(Environment.ProcessPath ?? launcher);
    }
}
