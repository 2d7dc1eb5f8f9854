using System.Collections;
using Planwright.Common.Documents;
using Planwright.Common.Documents.Parts;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Rows;
using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading;

namespace Planwright.Tests.Unit.Common;

public class VersionPartsTests
{
    private static readonly LongHistory History = new(Items: 100, Periods: 100);

    private readonly LiveBlocks live = new();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Batches_on_a_stored_history_give_the_totals_of_a_plain_ledger(int seed)
    {
        var random = new Random(seed);
        var dataset = Stored(History.Tables.Read());
        var ledger = new OrderedDictionary<(int Market, int Period), double>(
            dataset.DemandHistory.Select(row => KeyValuePair.Create((row.Market, row.Period.Ordinal), row.Quantity))
        );
        for (var batch = 0; batch < 40; batch++)
        {
            var mode = random.Next(2) == 0 ? FeedMode.Add : FeedMode.Replace;
            var keys = Grid.Row(random.GetItems([1, 3, 60], 1)[0], _ =>
                (Market: random.Next(20) * 5, Period: random.Next(97, 104))
            );
            List<string> lines = ["period,item,quantity"];
            foreach (var key in keys.Distinct())
            {
                var quantity = random.Next(-300, 1000);
                ledger[key] = quantity + (mode == FeedMode.Add ? ledger.GetValueOrDefault(key) : 0);
                lines.Add($"{key.Period},{dataset.Network.NameOf(dataset.Network.Markets[key.Market])},{quantity}");
            }

            // A batch of nothing but returns would be read as a ledger, in which sales are negative.
            ledger[(1, 1)] = 50_000 + (mode == FeedMode.Add ? ledger[(1, 1)] : 0);
            lines.Add($"1,{dataset.Network.NameOf(dataset.Network.Markets[1])},50000");
            dataset = Stored(Fed(dataset, [.. lines], mode));
        }

        Assert.Equal(
            ledger.Select(total => (total.Key, Math.Max(0, total.Value))),
            dataset.DemandHistory.Select(row => ((row.Market, row.Period.Ordinal), row.Quantity))
        );
        Assert.NotEmpty(dataset.ExcessReturns);
        Assert.Equal(
            ledger.Where(total => total.Value < 0).Select(total => (total.Key, total.Value)).Order(),
            dataset.ExcessReturns.Select(row => ((row.Market, row.Period.Ordinal), row.Quantity)).Order()
        );
    }

    [Fact]
    public void A_batch_of_one_row_keeps_the_network_and_all_but_a_block_or_two()
    {
        var before = Stored(History.Tables.Read());
        var after = Stored(Fed(before, History.Batch(1)));

        Assert.Same(before.Network.Points, after.Network.Points);
        Assert.Same(before.Network.Markets, after.Network.Markets);
        Assert.InRange(Digests(after).Except(Digests(before)).Count(), 1, 2);
    }

    [Fact]
    public void Small_batches_leave_no_small_blocks_behind()
    {
        var dataset = Stored(History.Tables.Read());
        var blocks = Digests(dataset).Count;
        for (var item = 0; item < History.Items; item++)
        {
            dataset = Stored(Fed(dataset, ["period,item,quantity", $"101,item-{item},1"]));
        }

        Assert.InRange(Digests(dataset).Count, blocks, blocks + 2);
    }

    [Fact]
    public void An_upload_with_a_row_less_at_its_top_shares_the_blocks_after_it()
    {
        var dataset = History.Tables.Read();
        var shifted = dataset with { DemandHistory = [.. dataset.DemandHistory.Skip(1)] };

        Assert.InRange(Digests(Stored(shifted)).Except(Digests(Stored(dataset))).Count(), 1, 3);
    }

    [Fact]
    public void A_list_in_blocks_is_indexed_like_a_plain_one()
    {
        var rows = Enumerable.Range(0, 5).ToList().InBlocks().Plus([]).Plus([5]).Plus([6, 7]).Without(row => row == 5);

        Assert.Equal([0, 1, 2, 3, 4, 6, 7], Grid.Row(rows.Count, index => rows[index]));
    }

    [Fact]
    public void Every_table_of_a_dataset_is_stored_in_blocks()
    {
        var tables =
            from property in typeof(Dataset).GetProperties()
            where
                property.PropertyType.IsAssignableTo(typeof(IEnumerable))
                && property.Name != nameof(Dataset.PartPeriods)
            select Json.Options.PropertyNamingPolicy.ConvertName(property.Name);

        Assert.Empty(tables.Except(DatasetLists.All.Select(list => list.Name)));
    }

    [Fact]
    public void A_full_cache_takes_the_newest_document_and_drops_the_least_recently_used()
    {
        const long Large = 30 * 1024 * 1024;
        using var cache = new DocumentCache();
        var ids = Grid.Row(3, _ => Guid.NewGuid());
        cache.Keep(ids[0], "first", Large);
        cache.Keep(ids[1], "second", Large);
        cache.Find(ids[0]);
        cache.Keep(ids[2], "third", Large);

        Assert.Equal(["first", null, "third"], ids.Select(cache.Find));
    }

    private static Dataset Fed(Dataset dataset, string[] lines, FeedMode mode = FeedMode.Replace) =>
        FeedReader.Read(dataset, Tables.None.With("demand_history", lines).Files, new() { Mode = mode }).Fed;

    private static List<string> Digests(Dataset dataset) =>
        [.. dataset.DemandHistory.InBlocks().Blocks.Select(block => block.Digest)];

    private Dataset Stored(Dataset dataset) => new VersionWriter(live).Write(dataset).Stored;
}
