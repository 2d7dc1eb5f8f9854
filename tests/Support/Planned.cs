using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Evaluation.Measuring;
using Planwright.Families.Grouping;
using Planwright.Optimisation;
using Planwright.SafetyStock.Rules;
using Planwright.Solver.Studies;
using Planwright.Uncertainty.Modelling;

namespace Planwright.Tests.Support;

/// <summary>A plan made by the services' mathematics alone, with no bus or store. It has passed Evaluation's check.</summary>
internal sealed record Planned(Dataset Dataset, Outlook Outlook, Plan Plan, PlanEvaluation Evaluation, Remarks Remarks)
{
    public double Profit => Math.Round(Evaluation.Accounts.Profit, 6);

    public double[] Starts(string operation = "make") =>
        Rounded(Evaluation.Production[Dataset.Network.Operations.Index().Single(each => each.Item.Name == operation).Index].Expected);

    public double[] Stock(int point = 0) => Rounded(Evaluation.Stock[point].Closing.Expected);

    public double[] Lost(int market = 0) => Rounded(Evaluation.Service[market].Lost);

    public static double[] Rounded(IEnumerable<double> values) => [.. values.Select(value => Math.Round(value, 6) + 0.0)];
}

internal static class Planning
{
    /// <summary>Reads options as they are typed: <c>--serve-all --gap 0</c>.</summary>
    public static Dictionary<string, string> Flags(string flags) => $" {flags}"
        .Split(" --", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        .Select(flag => flag.Split(' ', 2))
        .ToDictionary(flag => flag[0], flag => flag.ElementAtOrDefault(1) ?? "yes");

    public static RunOptions Options(string flags = "") => OptionCatalogue.Parse(Flags(flags));

    public static Outlook Outlook(this Tables tables, string flags = "", Remarks? remarks = null)
    {
        var builder = new OutlookBuilder(tables.Read(), Options(flags), remarks ?? new());
        return builder.Build() is { AwaitsTargets: false } outlook
            ? outlook
            : builder.Build(tables.Plan("--method deterministic").Plan.Starts);
    }

    public static Planned Plan(this Tables tables, string flags = "", PreviousPlan? previous = null)
    {
        var (dataset, options, remarks) = (tables.Read() with { Previous = previous }, Options(flags), new Remarks());
        var families = options.Families > 0 ? FamilyAssignment.Assign(dataset, options, remarks) : null;
        var outlook = tables.Outlook(flags, remarks);
        var targets = options.TargetRule is SafetyStockRule.Given or SafetyStockRule.None ? null : tables.Targets(flags);
        using var engine = Engines.Open(options.Solver);
        var values = options.TerminalValue
            ? new StockValuation(dataset).Learn(options.Seed, engine, new(0, Deadline.In(600), CancellationToken.None))
            : [];
        var plan = new PlanOrder(dataset, outlook, options, remarks, CancellationToken.None)
        {
            Targets = targets,
            Families = families,
            StockValues = values,
        }.Solve(engine);
        return new(dataset, outlook, plan, Evaluator.Evaluate(dataset, outlook, plan, options, remarks), remarks);
    }

    /// <summary>The first targets of a rule, before any loop.</summary>
    public static Targets Targets(this Tables tables, string flags) => TargetRules.For(tables.Setting(flags)).Set();

    public static TargetSetting Setting(this Tables tables, string flags = "") =>
        new(tables.Read(), tables.Outlook(flags), Options(flags), new(), CancellationToken.None);
}
