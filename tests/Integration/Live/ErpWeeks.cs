using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.Contracts.Supply;

namespace Planwright.Tests.Integration.Live;

/// <summary>
/// Four weeks of planning, releasing, feeding and closing, with both sides' books compared at each step.
/// </summary>
internal static class ErpWeeks
{
    private const int Weeks = 4;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public static async Task RunAsync(PlanwrightClient client, bool wholeLists)
    {
        var name = wholeLists ? "erp-lists" : "erp-changes";
        var erp = new StandInErp(wholeLists);
        await client.AddAsync(name, StandInErp.Plant);
        await client.SetPolicyAsync(
            name,
            new()
            {
                AutoApprove = true,
                Options = new() { ["method"] = "deterministic" },
            },
            Token
        );
        await client.ReviewedAsync(name);
        var first = (await client.GetCycleAsync(name, Token)).CurrentPeriod;
        foreach (var week in new Span(first, first + Weeks - 1).Periods())
        {
            await client.UntilAsync(name, cycle => cycle.Published?.Period == week);
            erp.Enter(await ReleaseAsync(client, name));
            await FeedAsync(erp.Export(), closes: null);
            await AssertAlikeAsync(client, name, erp);
            await AssertFollowedAsync(client, name, erp);

            var demand = erp.Run(week);
            await FeedAsync(erp.Export(ended: week).With("demand_history", demand), week);
            await client.UntilAsync(name, cycle => cycle.CurrentPeriod > week);
            await AssertAlikeAsync(client, name, erp);
        }

        var releases = await client.ListReleasesAsync(name, cancellation: Token);
        Assert.Equal(Weeks, releases.Count);
        Assert.Equal(
            [OrderStatuses.Closed, OrderStatuses.Confirmed],
            releases.SelectMany(each => each.Lines).Select(line => line.Status).Distinct().Order()
        );
        Assert.Equal(erp.Profit, (await client.GetKpisAsync(name, Token)).Total.Profit.Value, 4);

        async Task FeedAsync(Tables tables, Period? closes)
        {
            var options = new BatchOptions
            {
                Complete = erp.SendsWholeLists,
                Closes = closes,
                Key = $"{Guid.NewGuid()}",
            };
            Assert.Empty((await client.FeedAsync(name, tables.Files, options, Token)).Faults);
            Assert.True((await client.FeedAsync(name, tables.Files, options, Token)).Repeat);
        }
    }

    /// <summary>
    /// Releases every proposal with a double click, and checks that the next plan proposes nothing more.
    /// </summary>
    private static async Task<ReleaseInfo> ReleaseAsync(PlanwrightClient client, string name)
    {
        var list = await client.GetWorkListAsync(name, cancellation: Token);
        var request = new ReleaseRequest(
            list.Run,
            [.. list.Lines.Where(line => line.IsProposal).Select(line => line.ToRelease())]
        );
        var clicks = await Task.WhenAll(
            client.ReleaseAsync(name, request, Token),
            client.ReleaseAsync(name, request, Token)
        );
        Assert.Equal(clicks[0].Id, clicks[1].Id);

        var next = await client.GetWorkListAsync(name, new() { Run = (await client.ReviewedAsync(name)).Id }, Token);
        Assert.DoesNotContain(next.Lines, line => line.IsProposal);
        return Assert.Single(clicks, release => !release.Repeat);
    }

    private static async Task AssertAlikeAsync(PlanwrightClient client, string name, StandInErp erp)
    {
        var dataset = await client.DatasetAsync(name);
        var network = dataset.Network;
        var open = dataset
            .Receipts.Concat(dataset.Firm.Select(network.OutputOf))
            .Select(row => $"{row.Order} {network.LabelOf(network.Points[row.Point])} {row.Quantity:0.##}");
        Assert.Equal(erp.OpenOrders, open.Order(StringComparer.Ordinal));
        Assert.All(network.Points, point => Assert.Equal(erp.Stock[network.LabelOf(point)], point.OnHand, 4));
    }

    private static async Task AssertFollowedAsync(PlanwrightClient client, string name, StandInErp erp)
    {
        var latest = Assert.Single(await client.ListReleasesAsync(name, limit: 1, cancellation: Token));
        Assert.All(latest.Lines, line =>
            Assert.Equal((OrderStatuses.Confirmed, erp.Numbers[line.Order]), (line.Status, line.ErpOrder ?? line.Order))
        );
    }
}
