using System.Runtime.InteropServices;

namespace Planwright.Contracts;

/// <summary>The solvers are native libraries, which exist for some systems only.</summary>
internal static class NativeSolverFailure
{
    private static readonly string[] Systems = ["linux-x64", "linux-arm64", "osx-x64", "osx-arm64", "win-x64"];

    /// <param name="loadError">In the system's own words.</param>
    public static PlanwrightException Here(string? loadError) =>
        new(On(RuntimeInformation.RuntimeIdentifier, loadError));

    /// <param name="system">A runtime identifier of .NET, such as <c>linux-musl-x64</c>.</param>
    public static Failure On(string system, string? loadError)
    {
        var mend = system switch
        {
            "win-x64" => "Install Microsoft's Visual C++ Redistributable for x64, and start Planwright again.",
            "win-arm64" => "There is none for Windows on Arm. Build and run Planwright with the x64 edition of .NET.",
            _ when system.Contains("musl", StringComparison.Ordinal)
                    || system.StartsWith("alpine", StringComparison.Ordinal) =>
                "There is none for a Linux with musl, such as Alpine. Use one with glibc, such as Debian.",
            _ => $"It exists for {string.Join(", ", Systems)}. Install Planwright from a package for this system.",
        };
        return new Failure(
            FailureKind.ServiceFailed,
            $"The solver's native library does not load on this machine ({system}). {mend}",
            loadError?.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? []
        );
    }
}
