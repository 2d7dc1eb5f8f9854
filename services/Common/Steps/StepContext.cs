using System.Diagnostics;
using Planwright.Common.Documents;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Supply;

namespace Planwright.Common.Steps;

internal sealed class StepContext(IDocuments library, CancellationToken cancellation)
{
    private readonly List<DocumentDraft> drafts = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <summary>Without any wait for memory.</summary>
    public double Seconds => clock.Elapsed.TotalSeconds;

    public CancellationToken Cancellation => cancellation;

    public Diagnostics Diagnostics { get; } = new();

    /// <summary>Describes how far the work is. It is asked about once a second, so setting it often is cheap.</summary>
    public Func<string>? Progress { get; set; }

    public IReadOnlyList<DocumentDraft> Drafts => drafts;

    public Task<T> ReadAsync<T>(DocumentId<T> id)
        where T : class, IDocument => library.ReadAsync(id, cancellation);

    public async Task<T?> ReadAsync<T>(DocumentId<T>? id)
        where T : class, IDocument => id is { } given ? await ReadAsync(given) : null;

    public async Task<Dataset> ReadAsync(DatasetView view)
    {
        var dataset = await ReadAsync(view.Version);
        return (await ReadAsync(view.Snapshot))?.AppliedTo(dataset) ?? dataset;
    }

    /// <summary>The document is stored together with the step's answer.</summary>
    public DocumentId<T> Save<T>(T document)
        where T : class, IDocument
    {
        var (id, draft) = library.Prepare(document);
        Attach(draft);
        return id;
    }

    public void Attach(DocumentDraft draft) => drafts.Add(draft);

    /// <inheritdoc cref="MemoryBudget.ReserveAsync"/>
    public async Task<MemoryGrant> ReserveAsync(MemoryBudget budget, MemoryNeed need)
    {
        Progress = () => $"waiting for {MemoryNeed.InWords(need.Bytes)} of memory";
        clock.Stop();
        try
        {
            return await budget.ReserveAsync(need, cancellation);
        }
        finally
        {
            clock.Start();
            Progress = null;
        }
    }
}
