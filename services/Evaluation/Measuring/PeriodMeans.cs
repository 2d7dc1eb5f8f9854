using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Plant;

namespace Planwright.Evaluation.Measuring;

/// <summary>The movements and the service of a plan's steps, averaged over the nodes of each period.</summary>
internal sealed class PeriodMeans(PlantRules rules, PlantState opening, int periods)
{
    private readonly Mean arrived = new(opening.Stock.Length, periods);
    private readonly Mean used = new(opening.Stock.Length, periods);
    private readonly Mean sold = new(opening.Stock.Length, periods);
    private readonly Mean expired = new(opening.Stock.Length, periods);
    private readonly Mean outside = new(opening.Stock.Length, periods);
    private readonly Mean onTime = new(opening.Backlog.Length, periods);
    private readonly Mean waiting = new(opening.Backlog.Length, periods);
    private readonly Mean late = new(opening.Owed.Length, periods);

    public void Add(int period, double probability, StepResult step)
    {
        arrived.Add(period, probability, step.Stock.Arrived);
        used.Add(period, probability, step.Stock.Used);
        sold.Add(period, probability, step.Stock.Sold);
        expired.Add(period, probability, step.Stock.Expired);
        outside.Add(period, probability, step.Stock.Outside);
        waiting.Add(period, probability, step.Service.Waiting);
        late.Add(period, probability, step.Service.Late);

        // To a plan, whatever was overdue is due in its first period.
        onTime.Add(period, probability, period == 0 ? step.Service.Sold : step.Service.OnTime);
    }

    public double[] Outside(int point) => outside[point] is [_, ..] stored ? stored : new double[periods];

    public double[] OnTime(int market) => onTime[market];

    public double[] Backlog(int market) => waiting[market];

    public ProjectedMovements Movements(int point)
    {
        var receipts = rules.Schedule.Receipts[point];
        var planned = Grid.Row(periods, period =>
            Tolerances.Excess(arrived[point].ElementAtOrDefault(period), receipts[period])
        );
        return new(
            opening.Stock[point],
            UnlessZero(receipts),
            UnlessZero(planned),
            used[point],
            sold[point],
            expired[point]
        );
    }

    public ProjectedOrder Order(int order)
    {
        var due = Math.Max(0, rules.Orders[order].Period - opening.Period);
        var owed = late[order];
        var complete = Enumerable.Range(0, periods).Skip(due).Where(period => owed.ElementAtOrDefault(period) == 0);
        return new(order, complete.Cast<int?>().FirstOrDefault(), owed.ElementAtOrDefault(due), owed);
    }

    private static double[] UnlessZero(double[] figures) =>
        Array.TrueForAll(figures, figure => figure == 0) ? [] : figures;

    /// <summary>By subject and period. A subject whose figures are all 0 has none.</summary>
    private sealed class Mean(int subjects, int periods)
    {
        private readonly double[]?[] sums = new double[]?[subjects];

        public double[] this[int subject] => sums[subject] ?? [];

        public void Add(int period, double probability, double[] figures)
        {
            for (var subject = 0; subject < figures.Length; subject++)
            {
                if (figures[subject] != 0)
                {
                    (sums[subject] ??= new double[periods])[period] += probability * figures[subject];
                }
            }
        }
    }
}
