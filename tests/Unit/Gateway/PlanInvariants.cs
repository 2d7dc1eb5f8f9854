using Planwright.Contracts.Supply;
using Planwright.Gateway.Results;
using Row = System.Collections.Generic.Dictionary<string, Planwright.Gateway.Results.Cell>;

namespace Planwright.Tests.Unit.Gateway;

/// <summary>
/// What must hold between the tables of any plan, read by the names of their columns as a user would.
/// </summary>
internal sealed class PlanInvariants(RunResult result)
{
    private readonly Dictionary<string, List<Row>> tables = PlanTables
        .Of(result)
        .ToDictionary(
            table => table.Name,
            table => table.Rows.Select(row => table.Headings.Zip(row).ToDictionary()).ToList()
        );

    private readonly Dictionary<string, Operation> operations = result.Network.Operations.ToDictionary(each =>
        each.Name
    );

    public void AssertAll()
    {
        ProposalsKeepTheirTerms();
        MaterialPlanAddsUp();
        EveryStartIsPegged();
        EverySupplyIsPegged();
        EverySaleIsPegged();
        EveryOrderIsPegged();
        CategoriesAddUp();
    }

    private static double Total(IEnumerable<Row> rows, string column = "quantity") =>
        rows.Sum(row => row[column].Number ?? 0);

    private static void Near(double expected, double actual) =>
        Assert.Equal(expected, actual, 1e-4 + 1e-6 * Math.Abs(expected));

    private static (string, string) PlaceOf(Row row) => (row["item"].Text, row["site"].Text);

    private (string, string) PlaceOf(int point) =>
        (result.ItemName(result.Network.Points[point].Item), result.Network.Points[point].Site);

    private void ProposalsKeepTheirTerms() =>
        Assert.All(tables["proposals"].Where(row => row["status"].Text == Proposal.Planned), row =>
        {
            var operation = operations[row["operation"].Text];
            var quantity = row["quantity"].Number.Value;
            Assert.True(operation.IsValidIn(row["period"].Period.Value));
            Assert.Equal(operation.Supplier, row["supplier"].Text);
            Assert.Equal(row["period"].Period + operation.LeadPeriods, row["arrives"].Period);
            Near(quantity * operation.UnitCost, row["value"].Number.Value);

            // Work to order is the mean of its scenarios' lots.
            Near(
                operation.ToOrder && result.Tree.Scenarios.Count > 1 ? quantity : operation.LotFor(quantity),
                quantity
            );
        });

    private void MaterialPlanAddsUp() =>
        Assert.All(tables["material_plan"], row =>
            Near(
                Total([row], "opening") + Total([row], "receipts") + Total([row], "planned"),
                Total([row], "used") + Total([row], "sold") + Total([row], "expired") + Total([row], "closing")
            )
        );

    private void EveryStartIsPegged()
    {
        var pegged = tables["pegging"].ToLookup(row => (row["operation"].Text, row["period"].Period));
        Assert.All(tables["production"], row =>
            Near(
                row["expected"].Number.Value
                    * operations[row["operation"].Text]
                        .OutputsIn(row["period"].Period.Value)
                        .Sum(output => output.Quantity),
                Total(pegged[(row["operation"].Text, row["period"].Period)])
            )
        );
    }

    private void EverySupplyIsPegged()
    {
        var pegged = tables["pegging"].ToLookup(row => (row["supply"].Text, PlaceOf(row)));
        Assert.All(result.Network.Points.Index(), point =>
        {
            var receipts = result.Dataset.ComingReceipts().Where(receipt => receipt.Point == point.Index);
            Near(point.Item.OnHand, Total(pegged[("stock", PlaceOf(point.Index))]));
            Near(receipts.Sum(receipt => receipt.Quantity), Total(pegged[("receipt", PlaceOf(point.Index))]));
        });
    }

    /// <summary>Goods that are shipped away and back are pegged at their outlet twice, so those may exceed.</summary>
    private void EverySaleIsPegged()
    {
        var pegged = AtOutlets().Where(row => row["for_kind"].Text is "order" or "forecast").ToLookup(PlaceOf);
        Assert.All(tables["material_plan"].GroupBy(PlaceOf), point =>
            Covers(Total(point, "sold"), Total(pegged[point.Key]))
        );
    }

    private void EveryOrderIsPegged()
    {
        var pegged = AtOutlets()
            .ToLookup(row => (row["for_order"].Text, row["for_item"].Text, row["for_period"].Period));
        var lines = OrderStatus.AllOf(result).Where(line => !line.IsBeyondHorizon);
        Assert.All(
            lines.GroupBy(line => (line.Order.Order, result.ItemName(line.Market.Item), (Period?)line.Order.Period)),
            alike =>
                Covers(
                    alike.Sum(line => line.Order.Owed - line.Projected.Waiting.LastOrDefault()),
                    Total(pegged[alike.Key])
                )
        );
    }

    private void Covers(double delivered, double pegged) =>
        Near(delivered, new FlowGraph(result.Network).Returns.Count > 0 ? Math.Min(delivered, pegged) : pegged);

    private IEnumerable<Row> AtOutlets() =>
        tables["pegging"].Where(row => PlaceOf(row) == (row["for_item"].Text, row["for_site"].Text));

    private void CategoriesAddUp() =>
        Near(result.Evaluation.Accounts.Revenue, Total(tables["category_plan"], "sales_value"));
}
