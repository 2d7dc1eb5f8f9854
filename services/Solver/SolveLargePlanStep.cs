using Microsoft.Extensions.Logging;
using Planwright.Common.Documents;
using Planwright.Common.Hosting;
using Planwright.Common.Steps;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;

namespace Planwright.Solver;

/// <summary>
/// Solves a large plan in a <see cref="SolverProcess"/>, which a session keeps so that its model stays warm.
/// </summary>
internal sealed partial class SolveLargePlanStep : IStep<SolveLargePlan>, IDisposable
{
    // The runtime and the engine, before any model.
    private const long EmptyProcessBytes = 120L << 20;

    private readonly SessionCache<SolverProcess> idle = new();
    private readonly DocumentLibrary library;
    private readonly MemoryBudget budget;
    private readonly ProgramLauncher program;
    private readonly ILogger logger;

    public SolveLargePlanStep(
        DocumentLibrary library,
        MemoryBudget budget,
        ProgramLauncher program,
        ILogger<SolveLargePlanStep> logger
    )
    {
        this.library = library;
        this.budget = budget;
        this.program = program;
        this.logger = logger;
        budget.Shortage += idle.ReleaseAll;
    }

    public async Task<IStepEnded> RunAsync(SolveLargePlan command, StepContext context)
    {
        var model = command.Size.ToSolve();
        var need = model with { Bytes = model.Bytes + EmptyProcessBytes };
        var (report, peak) = await AttemptAsync(command.Solve, need, context);
        if (report is null && peak <= budget.Total)
        {
            // Other runs may have taken the memory. With all of it to itself, a second death is this run's own.
            (report, peak) = await AttemptAsync(command.Solve, need with { Bytes = budget.Total }, context);
        }

        switch (report)
        {
            case { Solved: { } solved, Plan: { } plan }:
                context.Attach(new DocumentDraft($"{solved.Plan}", Kinds.Of<Plan>(), plan));
                return solved;
            case { Failed: { } failed }:
                return failed;
            default:
                throw new PlanwrightException(Death(need, peak));
        }
    }

    public void Dispose() => idle.Dispose();

    private Failure Death(MemoryNeed need, long peak)
    {
        var what =
            peak > budget.Total
                ? $"needs more than the {MemoryNeed.InWords(budget.Total)} of memory that there is"
                : $"ended the solver's process twice, at {MemoryNeed.InWords(peak)} of memory, "
                    + $"which was probably all that it could get";
        return new Failure(
            FailureKind.ServiceFailed,
            $"{need.Work} {what}. {need.Mend}, or give the program more memory.",
            []
        );
    }

    private async Task<(ChildReport? Report, long PeakBytes)> AttemptAsync(
        SolvePlan command,
        MemoryNeed need,
        StepContext context
    )
    {
        var session = SolvePlanStep.SessionOf(command);
        var process = idle.Take(session)
            ?? new SolverProcess(program, budget, await context.ReserveAsync(budget, need));
        ChildReport? report = null;
        try
        {
            var documents = await DocumentsAsync(command, process.Holds, context.Cancellation);
            report = await process.SolveAsync(new ChildOrder(command, documents), context);
            LogEnded(command.Step, report is not null, need.Bytes >> 20, process.PeakBytes >> 20);
            return (report, process.PeakBytes);
        }
        finally
        {
            idle.Keep(report?.Solved is null ? null : session, process);
            if (budget.IsShort)
            {
                idle.ReleaseAll();
            }
        }
    }

    /// <summary>
    /// All but the dataset are passed on as they are stored, so this process never unpacks a large tree.
    /// </summary>
    private async Task<Dictionary<Guid, byte[]?>> DocumentsAsync(
        SolvePlan command,
        IReadOnlySet<Guid> held,
        CancellationToken cancellation
    )
    {
        var version = command.Dataset.Version;
        var documents = new Dictionary<Guid, byte[]?>
        {
            [version.Value] = held.Contains(version.Value)
                ? null
                : Gzip.Pack(await library.ReadAsync(version, cancellation)),
        };
        await AddAsync(command.Dataset.Snapshot);
        await AddAsync<UncertaintyModel>(command.Uncertainty);
        await AddAsync(command.Targets);
        await AddAsync(command.Families);
        return documents;

        async Task AddAsync<T>(DocumentId<T>? id)
            where T : IDocument
        {
            if (id?.Value is { } key)
            {
                documents[key] = held.Contains(key) ? null : await library.ReadBytesAsync(T.Owner, key, cancellation);
            }
        }
    }

    [LoggerMessage(
        LogLevel.Information,
        "The process of step {Step} had {Reserved} MB reserved, and took {Peak} MB. It answered: {Answered}"
    )]
    private partial void LogEnded(StepId step, bool answered, long reserved, long peak);
}
