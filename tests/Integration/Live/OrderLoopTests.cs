using System.IO.Compression;
using System.Text;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using static Planwright.Tests.Integration.Live.ServedTests;

namespace Planwright.Tests.Integration.Live;

/// <summary>The work list, releases and edits, through the API.</summary>
public sealed class OrderLoopTests(SharedServer shared) : IClassFixture<SharedServer>
{
    private const string Supplier = "=Acme/[1]";

    /// <summary>Now, 20 bolts are to be bought for 80, and 5 nuts to be made for 10.</summary>
    private static readonly Tables Shop = Tables
        .Bolts.With("items", "item,price,category,shelf_life", "bolt,10,big,", "nut,10,small,", "glue,3,small,1")
        .With("stock", "item,on_hand,holding_cost", "bolt,10,1", "nut,0,1", "glue,7,1")
        .With(
            "operations",
            "operation,item,supplier,unit_cost,lead_time,min_lot,lot_multiple",
            $"buy,bolt,{Supplier},4,1,10,5",
            "make,nut,,2,0,,",
            "buy-glue,glue,Sticky,1,1,,"
        )
        .WithLine(8)
        .Plus("forecasts", "1,nut,5")
        .With("receipts", "order,period,item,quantity", "PO-1,3,nut,100")
        .With("orders", "order,period,item,quantity,status", "SO-1,1,glue,2,open", "SO-2,1,bolt,10,open");

    private readonly string name = shared.NewName("shop");

    private PlanwrightClient Client => shared.Server.Client;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task Four_weeks_with_an_erp_lose_and_double_no_order(bool wholeLists) =>
        ErpWeeks.RunAsync(Client, wholeLists);

    [Fact]
    public async Task The_work_list_is_ranked_by_money_and_can_be_narrowed()
    {
        await PlanAsync(Shop.Plus("orders", "SO-3,1,bolt,5,open"));

        Assert.Equal(
            ["expedite nut 200", "buy bolt 100", "late bolt 50", "make nut 10", "expiring glue 5"],
            await LinesAsync(new())
        );
        Assert.Equal(["buy bolt 100", "late bolt 50"], await LinesAsync(new() { Supplier = Supplier }));
        Assert.Equal(["expedite nut 200", "make nut 10"], await LinesAsync(new() { Resource = "line" }));
        Assert.Equal(["expiring glue 5"], await LinesAsync(new() { Category = "small", Search = "GLUE" }));
        Assert.Equal(["buy bolt 120", "buy bolt 100"], await LinesAsync(new() { Kind = "buy", Ahead = 1 }));
        Assert.Empty(await LinesAsync(new() { Site = "north" }));
    }

    [Fact]
    public async Task A_line_stays_seen_until_it_changes()
    {
        await PlanAsync();
        var list = await Client.GetWorkListAsync(name, cancellation: Token);
        await Client.MarkSeenAsync(name, new([.. list.Lines.Select(line => line.Id)]), Token);

        await Client.FeedAsync(name, "forecasts", [Quantities, "1,nut,6"]);
        await Client.ReviewedAsync(name);

        Assert.Equal(["make nut 12"], await LinesAsync(new() { Done = false }));
    }

    [Fact]
    public async Task A_release_is_numbered_announced_and_counted_by_the_next_plan()
    {
        var run = await PlanAsync();

        var release = await ReleaseAsync(run, new(At(1), "buy", 25), new(At(1), "make", 5));

        Assert.All(release.Lines, line => Assert.Matches(@"^PW-\d{6}$", line.Order));
        var announced = (await Client.EventsAsync(happened => happened.Release == release.Id))[^1];
        Assert.Equal((EventTypes.OrderReleased, release.By), (announced.Type, announced.By));
        Assert.Contains(await shared.Server.GetAsync<PlatformEvent[]>($"audit?dataset={name}"), happened =>
            happened.Release == release.Id
        );
        Assert.Equal(["buy bolt 80", "make nut 10"], await LinesAsync(new() { Done = true }));
        await Client.ReviewedAsync(name);
        Assert.Equal(["buy bolt 100"], await LinesAsync(new() { Kind = "buy", Ahead = 2 }));
    }

    [Fact]
    public async Task A_proposal_is_released_once_and_again_after_its_withdrawal()
    {
        var run = await PlanAsync();
        var twin = (await Client.ReviewedAsync(name)).Id;
        var first = await ReleaseAsync(twin, new ReleaseLine(At(1), "buy", 20));

        var repeat = await ReleaseAsync(twin, new ReleaseLine(At(1), "buy", 20));
        var other = new ReleaseRequest(run, [new(At(2), "buy", 25) { ProposedFor = At(1) }]) { AcceptOutdated = true };
        var refusal = await RefusedAsync(() => Client.ReleaseAsync(name, other, Token));
        var withdrawn = await Client.WithdrawAsync(name, first.Id, cancellation: Token);
        await Client.WithdrawAsync(name, first.Id, cancellation: Token);
        var again = await ReleaseAsync(twin, new ReleaseLine(At(1), "buy", 20));

        Assert.Equal((first.Id, true), (repeat.Id, repeat.Repeat));
        Assert.Contains(first.Lines[0].Order, Assert.Single(refusal.Details));
        Assert.Equal(OrderStatuses.Withdrawn, withdrawn.Lines[0].Status);
        Assert.NotEqual(first.Lines[0].Order, again.Lines[0].Order);
        Assert.Equal(
            (4, again.Lines[0].Order),
            (again.Version, Assert.Single((await Client.DatasetAsync(name)).Firm).Order)
        );
    }

    [Fact]
    public async Task Only_what_is_not_its_own_release_outdates_a_plan()
    {
        var run = await PlanAsync();
        await ReleaseAsync(run, new ReleaseLine(At(1), "buy", 20));
        await ReleaseAsync(run, new ReleaseLine(At(1), "make", 5));
        await Client.FeedAsync(name, "forecasts", [Quantities, "3,bolt,35"]);
        var request = new ReleaseRequest(run, [new(At(2), "buy", 30)]);

        var refusal = await RefusedAsync(() => Client.ReleaseAsync(name, request, Token));

        Assert.Equal(FailureKind.Conflict, refusal.Kind);
        Assert.Contains("outdated", refusal.Cause);
        Assert.Equal(5, (await Client.ReleaseAsync(name, request with { AcceptOutdated = true }, Token)).Version);
    }

    [Theory]
    [InlineData(1, "buy", 5, "below its min_lot of 10")]
    [InlineData(1, "buy", 22, "The next that is allowed is 25")]
    [InlineData(1, "buy", 0, "is no order")]
    [InlineData(4, "buy", 20, "not in the horizon")]
    [InlineData(1, "byu", 20, "no operation")]
    [InlineData(1, "make", 9, "take 9 of \"line\", which has 8")]
    public async Task A_line_that_breaks_a_rule_stops_the_whole_release(
        int period,
        string operation,
        double quantity,
        string cause
    )
    {
        var run = await PlanAsync();

        var refusal = await RefusedAsync(() =>
            ReleaseAsync(run, new(At(2), "buy", 30), new(At(period), operation, quantity))
        );

        Assert.Equal(FailureKind.BadInput, refusal.Kind);
        Assert.Contains(cause, Assert.Single(refusal.Details));
        Assert.Equal(1, (await Client.GetCycleAsync(name, Token)).Version);
    }

    [Fact]
    public async Task An_order_that_the_erp_has_cannot_be_withdrawn_and_one_that_an_upload_lacks_is_missing()
    {
        var release = await ReleaseAsync(await PlanAsync(), new(At(1), "buy", 20), new(At(1), "make", 5));
        await Client.FeedAsync(name, "receipts", ["order,period,item,quantity", $"{release.Lines[0].Order},2,bolt,20"]);

        var refusal = await RefusedAsync(() => Client.WithdrawAsync(name, release.Id, cancellation: Token));
        await Client.ReplaceAsync(name, [await Client.ExportAsync(name, Token)], Token);
        var kept = await Client.GetReleaseAsync(name, release.Id, Token);
        await Client.ReplaceAsync(name, Shop.Files, Token);

        Assert.Contains("is open in the ERP", Assert.Single(refusal.Details));
        Assert.Equal([OrderStatuses.Confirmed, OrderStatuses.Released], kept.Lines.Select(line => line.Status));
        Assert.Equal(OrderStatuses.Missing, (await Client.GetReleaseAsync(name, release.Id, Token)).Lines[1].Status);
    }

    [Fact]
    public async Task Each_supplier_has_a_sheet_in_which_text_stays_text()
    {
        var release = await ReleaseAsync(
            await PlanAsync(),
            new(At(1), "buy", 20),
            new(At(1), "buy-glue", 1),
            new(At(1), "make", 5)
        );

        await using var book = new ZipArchive(
            new MemoryStream((await Client.FetchOrdersAsync(name, release.Id, cancellation: Token)).Content.ToArray())
        );
        var own = await Client.FetchOrdersAsync(name, release.Id, "orders.csv", Supplier, Token);

        Assert.Matches("name=\"=Acme  1\".*name=\"Sticky\".*name=\"To make\"", Read("xl/workbook.xml"));
        Assert.Contains($"<t>{Supplier}</t>", Read("xl/worksheets/sheet1.xml"));
        Assert.StartsWith(
            $"{release.Lines[0].Order},'{Supplier},bolt,,20,",
            Assert.Single(Encoding.UTF8.GetString(own.Content.Span).Trim().Split('\n')[1..])
        );

        string Read(string part) => new StreamReader(book.GetEntry(part).Open()).ReadToEnd();
    }

    [Fact]
    public async Task An_override_is_one_version_outlives_an_edition_and_can_be_undone()
    {
        await PlanAsync();
        var request = new EditRequest(1)
        {
            Changes =
            [
                new(EditFields.Forecast, "bolt") { Period = At(2), Value = 45 },
                new(EditFields.UnitCost, "buy") { Value = 5 },
            ],
            Note = "A fair",
        };

        var edit = await Client.EditAsync(name, request, Token);
        var repeat = await Client.EditAsync(name, request, Token);
        await Client.FeedAsync(name, "forecasts", [Quantities, "2,bolt,25"]);
        await Client.ReviewedAsync(name);

        Assert.Equal((2, 2, true), (edit.Version, repeat.Version, repeat.Repeat));
        Assert.Equal("A fair", Assert.Single((await Client.DatasetAsync(name)).Overrides).Note);
        Assert.Equal(["buy bolt 225"], await LinesAsync(new() { Kind = "buy" }));

        var undo = await Client.UndoEditAsync(name, edit.Version, Token);
        Assert.True((await Client.UndoEditAsync(name, edit.Version, Token)).Repeat);
        await Client.ReviewedAsync(name);

        Assert.Equal(["buy bolt 100"], await LinesAsync(new() { Kind = "buy" }));
        Assert.Equal(
            [null, undo.Version],
            (await Client.ListEditsAsync(name, cancellation: Token)).Select(each => each.UndoneIn)
        );
    }

    [Fact]
    public async Task Two_planners_overwrite_nothing_unseen()
    {
        await Client.AddAsync(name, Shop);
        using var ann = await AsAsync("planner");
        var hers = await ann.EditAsync(name, Price("bolt", 11, version: 1), Token);

        var apart = await Client.EditAsync(name, Price("nut", 12, version: 1), Token);
        var clash = await RefusedAsync(() => Client.EditAsync(name, Price("bolt", 13, version: 1), Token));
        await Client.EditAsync(name, Price("bolt", 13, apart.Version), Token);
        var undo = await RefusedAsync(() => ann.UndoEditAsync(name, hers.Version, Token));

        Assert.Contains($"is now 11: {hers.By} changed it in version 2", Assert.Single(clash.Details));
        Assert.Contains("is now 13", Assert.Single(undo.Details));
        Assert.Equal([13, 12, 3], (await Client.DatasetAsync(name)).Network.Items.Select(item => item.Price));
    }

    [Theory]
    [InlineData("viewer")]
    [InlineData("feed")]
    public async Task Only_a_planner_releases_edits_or_marks(string role)
    {
        var run = await PlanAsync();
        var release = await ReleaseAsync(run, new ReleaseLine(At(1), "buy", 20));
        var edit = await Client.EditAsync(name, Price("bolt", 11, version: 2), Token);
        using var other = await AsAsync(role);
        Func<Task>[] changes =
        [
            () => other.ReleaseAsync(name, new(run, [new(At(1), "make", 5)]) { AcceptOutdated = true }, Token),
            () => other.WithdrawAsync(name, release.Id, cancellation: Token),
            () => other.EditAsync(name, Price("bolt", 12, edit.Version), Token),
            () => other.UndoEditAsync(name, edit.Version, Token),
            () => other.MarkSeenAsync(name, new(["0123456789abcdef"]), Token),
        ];

        await Assert.AllAsync(changes, async change =>
            Assert.Equal(FailureKind.Forbidden, (await RefusedAsync(change)).Kind)
        );
        var emptied = () =>
            other.FeedAsync(
                name,
                [new("batch.json", """{"complete": true, "firm": []}"""u8.ToArray())],
                cancellation: Token
            );
        await Record.ExceptionAsync(emptied);

        Assert.Equal(edit.Version, (await Client.GetCycleAsync(name, Token)).Version);
    }

    private static EditRequest Price(string item, double price, int version) =>
        new(version) { Changes = [new(EditFields.Price, item) { Value = price }] };

    private async Task<PlanwrightClient> AsAsync(string role) =>
        new(shared.Server.Url, await shared.Server.NewKeyAsync(shared.NewName(role), role));

    private async Task<Guid> PlanAsync(Tables tables = null)
    {
        await Client.AddAsync(name, tables ?? Shop);
        return (await Client.ReviewedAsync(name)).Id;
    }

    private Task<ReleaseInfo> ReleaseAsync(Guid run, params ReleaseLine[] lines) =>
        Client.ReleaseAsync(name, new(run, lines), Token);

    private async Task<IEnumerable<string>> LinesAsync(WorkFilter filter) =>
        (await Client.GetWorkListAsync(name, filter, Token)).Lines.Select(line =>
            $"{line.Kind} {line.Item} {line.Value:0}"
        );
}
