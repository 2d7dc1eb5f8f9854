using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Search;

namespace Planwright.Solver.Studies;

/// <summary>All that a plan is made from, and the way to it that the options ask for.</summary>
internal sealed record PlanOrder(Dataset Dataset, Outlook Outlook, RunOptions Options, Remarks Remarks, CancellationToken Cancellation)
{
    public Targets? Targets { get; init; }

    public FamilySet? Families { get; init; }

    public IReadOnlyList<StockValue> StockValues { get; init; } = [];

    public bool PricesCapacity { get; init; } = true;

    public Action<Func<string>>? Report { get; init; }

    public Plan Solve(IEngine engine)
    {
        var problem = Problem(Outlook);
        var search = new PlanSearch(engine, Remarks, Cancellation);
        Report?.Invoke(search.Describe);
        var plan = Options is { Risk: null, Cases: false }
            ? search.Solve(problem)
            : new RiskStudy(search, engine, Remarks, Cancellation).Solve(problem, CertainProblem());
        if (!Options.SimOpt)
        {
            return plan;
        }

        using var simulation = new SimOpt(problem with { Options = Options.WithoutStudies() }, Outlook.ShortfallModels, Cancellation);
        Report?.Invoke(simulation.Describe);
        return simulation.Improve(plan, search, Remarks);
    }

    private PlanningProblem Problem(Outlook outlook) => PlanningProblem.Of(Dataset, outlook, Options, Targets, Families) with
    {
        StockValues = StockValues,
        PricesCapacity = PricesCapacity,
    };

    private PlanningProblem CertainProblem() => Problem(Outlook with { Tree = Outlook.ForecastTree ?? Outlook.Tree });
}
