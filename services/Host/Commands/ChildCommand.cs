using System.Diagnostics;
using System.Runtime.InteropServices;
using Planwright.Solver;

namespace Planwright.Host.Commands;

/// <summary>The program as a solver's child process. It is no command for users.</summary>
internal static class ChildCommand
{
    /// <summary>Never returns.</summary>
    public static async Task RunAsync()
    {
        // A signal to the whole group of processes is for the parent, which hands its steps back and then ends this
        // one.
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);
        var reports = Console.OpenStandardOutput();
        StandardOutput.KeepFromNativeCode();
        using var orders = new StreamReader(Console.OpenStandardInput());
        try
        {
            await ChildSolver.RunAsync(orders, reports);
        }
        catch (Exception error)
        {
            await Console.Error.WriteLineAsync($"A solver's process failed: {error}");
        }

        // An orderly exit would take the engine's library apart while it may still be solving.
        Process.GetCurrentProcess().Kill();
    }
}
