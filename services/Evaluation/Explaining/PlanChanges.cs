using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using static Planwright.Evaluation.Explaining.PlanFacts;

namespace Planwright.Evaluation.Explaining;

/// <summary>How each operation's starts differ from the previous plan's, in the periods that both cover.</summary>
internal sealed class PlanChanges(PlanFacts facts)
{
    private readonly ScenarioTree tree = facts.Tree;

    public IEnumerable<Explanation> Explain()
    {
        var before = (facts.Dataset.Previous?.Starts ?? [])
            .Where(start => start.Period >= tree.Start && start.Period < tree.Start + tree.Periods)
            .ToList();
        if (before.Count == 0)
        {
            yield break;
        }

        var shared = before.Select(start => start.Period - tree.Start).Distinct().ToList();
        var was = before.ToDictionary(start => (start.Operation, start.Period - tree.Start), start => start.Quantity);
        foreach (var (operation, starts) in facts.Network.Operations.Zip(facts.Plan.FirmStarts(tree)))
        {
            var changes = shared.ConvertAll(period => new Change(
                period,
                was.GetValueOrDefault((operation.Name, period)),
                starts[period]
            ));
            if (changes.Sum(change => change.Size) > Negligible * (1 + changes.Sum(change => change.From)))
            {
                yield return Explain(operation, changes);
            }
        }
    }

    private Explanation Explain(Operation operation, List<Change> changes)
    {
        var unitCost =
            operation.UnitCost
            + operation.InputsIn(tree.Start).Sum(input => input.Quantity * facts.UnitCosts[input.Point]);
        var perUnit = unitCost > 0 ? unitCost : facts.Network.Points[operation.Output].HoldingCost;
        var largest = changes.MaxBy(change => change.Size.AsRank());
        return new(
            ExplanationKind.Change,
            operation.Name,
            changes.Sum(change => change.Size) * perUnit,
            $"Operation {operation.Name.Quoted()} starts {changes.Sum(change => change.To).Readable()} "
                + $"where the previous plan had {changes.Sum(change => change.From).Readable()}. "
                + $"The largest change is in {tree.Start + largest.Period}, "
                + $"from {largest.From.Readable()} to {largest.To.Readable()}."
        );
    }

    private readonly record struct Change(int Period, double From, double To)
    {
        public double Size => Math.Abs(To - From);
    }
}
