using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Common.Workflow;

/// <summary>What was asked for. A run can be reproduced from this alone.</summary>
internal sealed record RunOrder(
    RunId Id,
    RunCommand Command,
    string Dataset,
    int Version,
    DocumentId<Dataset> Document,
    IReadOnlyDictionary<string, string> Options,
    string ProductVersion)
{
    private const int UsualPoints = 12;

    public IReadOnlyList<Policy> Policies { get; init; } = [];

    /// <summary>Who or what started it.</summary>
    public string? By { get; init; }

    /// <summary>The period that it reviews or closes, if the dataset's cycle started it.</summary>
    public Period? Period { get; init; }

    /// <summary>For a close: the plan that was published for its period.</summary>
    public ReviewedPlan? CarriedOut { get; init; }

    /// <summary>For a review within a backtest, as are the next two.</summary>
    public DocumentId<Situation>? Situation { get; init; }

    public Guid? Session { get; init; }

    public bool StopsAfterOutlook { get; init; }

    public DatasetView View() => new(Document, Situation, Session);

    public RunOptions ParseOptions()
    {
        var options = OptionCatalogue.Parse(Options);
        options = options with { Points = Command == RunCommand.Frontier ? options.Points ?? UsualPoints : null };
        return Command switch
        {
            RunCommand.SafetyStock =>
                options with { Method = Method.Deterministic, SafetyStock = SafetyStockRule.GuaranteedService, Families = 0 },
            RunCommand.Families => options with { Method = Method.Deterministic },
            RunCommand.Scenarios when options.Method is Method.Deterministic or Method.Prodinv => options with { Method = null },
            _ => options,
        };
    }
}
