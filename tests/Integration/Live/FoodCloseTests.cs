using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;

namespace Planwright.Tests.Integration.Live;

public sealed class FoodCloseTests : ServedTests
{
    [Fact]
    public async Task Three_closes_carry_ages_backlog_and_open_orders()
    {
        var food = Tables.InFolder(Repository.Example("food"));
        var opening = food.Read();
        var first = opening.Settings.CurrentPeriod;
        await Client.AddAsync("food", food);
        var policy = new ReviewPolicy
        {
            AutoApprove = true,
            Options = new() { ["method"] = "deterministic", ["gap"] = "0.2" },
        };
        await Client.SetPolicyAsync("food", policy, Token);

        // One sauce sells far more than its line can fill, and nothing else sells beyond its orders.
        foreach (var week in new Span(first, first + 2).Periods())
        {
            string[] sales = ["period,item,quantity", $"{week},sauce-basil,9000"];
            await Client.FeedAsync("food", "demand_history", sales, new() { Closes = week });
            await Client.UntilAsync("food", cycle => cycle.Published?.Period == week + 1);
        }

        var periods = (await Client.GetKpisAsync("food", Token)).Periods;
        var (now, _) = Ingestion.Reading.DatasetReader.Read([await Client.ExportAsync("food", Token)]);
        Assert.Equal(first + 3, now.Settings.CurrentPeriod);
        Assert.True(periods[0].Backlog > 0 && periods[2].Backlog > periods[0].Backlog);
        Assert.Equal(periods[2].Backlog, now.Backlog.Sum(row => row.Quantity) + Overdue(now), 1e-3);
        Assert.True(periods[2].WriteOffs > 0);
        Assert.Contains(now.Network.Points, point => point.Lots.Any(lot => lot.Expires >= first + 3));
        Assert.Contains(now.Receipts, receipt => receipt.Order is null && receipt.Period >= first + 3);
        Assert.Equal(Later(opening), Later(now));

        double Overdue(Dataset dataset) =>
            dataset.Orders.Where(order => order.Period < first + 3).Sum(order => order.Owed);

        double Later(Dataset dataset) =>
            dataset.Orders.Where(order => order.Period >= first + 3).Sum(order => order.Owed);
    }
}
