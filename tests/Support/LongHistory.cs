namespace Planwright.Tests.Support;

/// <summary>A generated dataset that is nearly all sales history, with a row for each item and period.</summary>
internal sealed record LongHistory(int Items, int Periods)
{
    private const string Headings = "period,item,quantity";

    public int Rows => Items * Periods;

    public Tables Tables =>
        Tables
            .None.With("settings", "name,value", $"current_period,{Periods + 1}", "horizon,3")
            .With(
                "operations",
                ["operation,item", .. Enumerable.Range(0, Items).Select(item => $"make-{item},item-{item}")]
            )
            .With("demand_history", [Headings, .. Sales()]);

    /// <summary>One row. Even numbers bring a sale of the current period, and odd ones correct an old sale.</summary>
    public string[] Batch(int number)
    {
        var period = number % 2 == 0 ? Periods + 1 : 1 + number * 31 % Periods;
        return [Headings, $"{period},item-{number * 7919L % Items},{1000 + number}"];
    }

    private IEnumerable<string> Sales()
    {
        var random = new Random(1);
        return Enumerable.Range(0, Rows).Select(row => $"{1 + row % Periods},item-{row / Periods},{random.Next(1000)}");
    }
}
