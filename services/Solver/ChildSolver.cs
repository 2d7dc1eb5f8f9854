using System.Text.Json;
using System.Threading.Channels;
using Planwright.Common.Documents;
using Planwright.Common.Steps;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;

namespace Planwright.Solver;

/// <summary>
/// What runs in a <see cref="SolverProcess"/>: the usual step, on documents that come with each order.
/// </summary>
internal sealed class ChildSolver : IDocuments
{
    public const string Argument = "solve-for-parent";

    private const string OutOfMemoryScore = "/proc/self/oom_score_adj";

    private static readonly TimeSpan ReportEvery = TimeSpan.FromSeconds(0.5);

    private Dictionary<Guid, object> documents = [];

    /// <summary>Returns once the parent has gone, even in the middle of a solve.</summary>
    public static async Task RunAsync(TextReader orders, Stream reports)
    {
        OfferToTheKernel();
        var lines = Channel.CreateUnbounded<string>();
        var working = Task.Run(() => new ChildSolver().WorkAsync(lines.Reader, reports));
        var listening = Task.Run(() =>
        {
            while (orders.ReadLine() is { } line)
            {
                lines.Writer.TryWrite(line);
            }
        });
        await await Task.WhenAny(working, listening);
    }

    public Task<T> ReadAsync<T>(DocumentId<T> id, CancellationToken cancellation)
        where T : class, IDocument
    {
        if (documents[id.Value] is byte[] packed)
        {
            documents[id.Value] = Gzip.Unpack<T>(packed);
        }

        return Task.FromResult((T)documents[id.Value]);
    }

    public (DocumentId<T> Id, DocumentDraft Draft) Prepare<T>(T document)
        where T : class, IDocument
    {
        var id = DocumentId.New<T>();
        return (id, new DocumentDraft($"{id}", Kinds.Of<T>(), Gzip.Pack(document)));
    }

    /// <summary>When Linux runs out of memory it then ends this process, and not the service.</summary>
    private static void OfferToTheKernel()
    {
        try
        {
            if (OperatingSystem.IsLinux())
            {
                File.WriteAllText(OutOfMemoryScore, "1000");
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The kernel still prefers the largest process.
        }
    }

    private static void Send(Stream reports, ChildReport report)
    {
        JsonSerializer.Serialize(reports, report, Json.Options);
        reports.Write("\n"u8);
        reports.Flush();
    }

    private async Task WorkAsync(ChannelReader<string> lines, Stream reports)
    {
        using var engines = new EngineCache();
        using var stockValues = new StockValueCache();

        // The parent has admitted the work, and watches this process.
        var step = new SolvePlanStep(engines, stockValues, new MemoryBudget(long.MaxValue));
        await foreach (var order in lines.ReadAllAsync().Select(Json.Read<ChildOrder>))
        {
            documents = order.Documents.ToDictionary(sent => sent.Key, sent => sent.Value ?? documents[sent.Key]);
            var context = new StepContext(this, CancellationToken.None);
            var solving = Task.Run(() => SolveAsync(step, order.Command, context));
            while (await Task.WhenAny(solving, Task.Delay(ReportEvery)) != solving)
            {
                Send(reports, new ChildReport { Progress = context.Progress?.Invoke() });
            }

            Send(reports, await solving);
        }
    }

    private static async Task<ChildReport> SolveAsync(SolvePlanStep step, SolvePlan command, StepContext context)
    {
        try
        {
            var solved = (PlanSolved)await step.RunAsync(command, context);
            return new ChildReport { Solved = solved, Plan = context.Drafts.Single().Content };
        }
        catch (Exception error)
        {
            var failure = StepFailures.Of(ServiceName.Solver, error);
            return new ChildReport { Failed = new StepFailed(command.Step, failure, context.Diagnostics) };
        }
    }
}
