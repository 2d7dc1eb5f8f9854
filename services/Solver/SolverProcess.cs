using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Planwright.Common.Hosting;
using Planwright.Common.Steps;
using Planwright.Contracts;

namespace Planwright.Solver;

/// <summary>
/// A child process that solves large plans. It can be ended at any moment, which an engine cannot, and if it runs out
/// of memory it dies alone.
/// </summary>
internal sealed class SolverProcess : IDisposable
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestExit = TimeSpan.FromSeconds(5);

    private readonly Process process;
    private readonly MemoryBudget budget;
    private readonly MemoryGrant grant;

    /// <param name="grant">Is given back when the process has ended.</param>
    public SolverProcess(ProgramLauncher program, MemoryBudget budget, MemoryGrant grant)
    {
        this.budget = budget;
        this.grant = grant;
        var start = new ProcessStartInfo(program.File, [.. program.Arguments, ChildSolver.Argument])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            CreateNoWindow = true,

            // A process that is killed would leave the runtime's debugging sockets behind.
            Environment = { ["DOTNET_EnableDiagnostics"] = "0" },
        };
        try
        {
            process = Process.Start(start)
                ?? throw new InvalidOperationException("The solver's process did not start.");
        }
        catch
        {
            grant.Dispose();
            throw;
        }
    }

    /// <summary>The documents of its last order.</summary>
    public IReadOnlySet<Guid> Holds { get; private set; } = new HashSet<Guid>();

    /// <summary>The most memory that it was seen to have.</summary>
    public long PeakBytes { get; private set; }

    /// <returns>Null if it died, or outgrew the budget. It must then be disposed of, as after a cancel.</returns>
    public async Task<ChildReport?> SolveAsync(ChildOrder order, StepContext context)
    {
        Holds = order.Documents.Keys.ToHashSet();
        var exchange = ExchangeAsync(order, context);
        while (await Task.WhenAny(exchange, Task.Delay(LookEvery, context.Cancellation)) != exchange)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            PeakBytes = Math.Max(PeakBytes, ResidentBytes());
            if (!budget.TryRaise(grant, PeakBytes))
            {
                return null;
            }
        }

        return await exchange;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit(LongestExit);
        process.Dispose();
        grant.Dispose();
    }

    private async Task<ChildReport?> ExchangeAsync(ChildOrder order, StepContext context)
    {
        try
        {
            await process.StandardInput.WriteLineAsync(Json.Write(order));
            while (await process.StandardOutput.ReadLineAsync() is { } line)
            {
                // An engine may print a stray line, and a death may cut one short.
                if (line is not ['{', .., '}'])
                {
                    continue;
                }

                var report = Json.Read<ChildReport>(line);
                if (report is not { Solved: null, Failed: null })
                {
                    return report;
                }

                context.Progress = report.Progress is { } progress ? () => progress : null;
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or JsonException)
        {
            // The process has ended.
        }

        return null;
    }

    private long ResidentBytes()
    {
        try
        {
            process.Refresh();
            return process.WorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has ended, as the exchange is about to find.
            return 0;
        }
    }
}
