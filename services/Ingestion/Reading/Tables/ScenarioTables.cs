using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>
/// Reads the user's own scenarios. Without a scenarios table, they are those that the other two name, all equally
/// likely.
/// </summary>
internal static class ScenarioTables
{
    /// <summary>Lets through probabilities such as 0.33333, which are then scaled to sum to 1.</summary>
    private const double ProbabilityTolerance = 1e-4;

    public static List<GivenScenario> Read(TableSet tables, DemandTables demand, OperationTables operations)
    {
        var names = new NameIndex(tables, "scenario", Schema.Scenarios);
        var probabilities = ReadProbabilities(tables, names);
        var demands = new OrderedDictionary<(int Scenario, int Market, Period Period), double>();
        foreach (var row in tables.Rows(Schema.DemandScenarios))
        {
            var cells = (ScenarioOf(row), demand.MarketOf(row), row.Period("period"), row.Amount("quantity"));
            if (
                cells is ({ } scenario, { } market, { } period, { } quantity)
                && !demands.TryAdd((scenario, market, period), quantity)
            )
            {
                DemandTables.WarnOfRepeat(row);
                demands[(scenario, market, period)] += quantity;
            }
        }

        var shortfalls = new List<(int Scenario, Shortfall Shortfall)>();
        var unique = new UniqueRows<(int, int, Period)>("scenario, operation and period");
        foreach (var row in tables.Rows(Schema.ProductionScenarios))
        {
            var cells = (ScenarioOf(row), operations.Find(row), row.Period("period"), row.Number("shortfall"));
            if (
                cells is ({ } scenario, { } operation, { } period, { } quantity)
                && unique.Admit((scenario, operation, period), row, "period")
            )
            {
                shortfalls.Add((scenario, new Shortfall(operation, period, quantity)));
            }
        }

        var demandOf = demands.ToLookup(
            row => row.Key.Scenario,
            row => new Demand(row.Key.Market, row.Key.Period, row.Value)
        );
        var shortfallsOf = shortfalls.ToLookup(row => row.Scenario, row => row.Shortfall);
        return
        [
            .. Grid.Row(names.Count, scenario => new GivenScenario(
                names[scenario],
                probabilities?[scenario] ?? 1.0 / names.Count,
                [.. demandOf[scenario]],
                [.. shortfallsOf[scenario]]
            )),
        ];

        int? ScenarioOf(Row row) =>
            probabilities is not null ? names.Find(row)
            : row.Name("scenario") is { } name ? names.Mention(name, row.Place)
            : null;
    }

    private static double[]? ReadProbabilities(TableSet tables, NameIndex names)
    {
        var rows = tables.Rows(Schema.Scenarios).ToList();
        if (rows.Count == 0)
        {
            return null;
        }

        var allBlank = rows.All(row => row.IsBlank("probability"));
        var given = rows.Select(row =>
                (Name: names.Define(row), Probability: allBlank ? 1.0 / rows.Count : row.Amount("probability"))
            )
            .ToList();
        var total = given.Sum(scenario => scenario.Probability ?? 0);
        if (given.All(scenario => scenario.Probability is not null) && Math.Abs(total - 1) > ProbabilityTolerance)
        {
            rows[^1]
                .Fault(
                    "probability",
                    $"The probabilities of the {rows.Count.Counted("scenario")} sum to {total:0.######}, not 1.",
                    "Correct them, or leave them all blank for equal ones."
                );
        }

        return
        [
            .. given
                .Where(scenario => scenario.Name is not null)
                .Select(scenario => (scenario.Probability ?? 0) / total),
        ];
    }
}
