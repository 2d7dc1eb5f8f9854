namespace Planwright.Tests.Integration.Compatibility;

internal static class Workshop
{
    /// <summary>The bolts with a line and 24 periods of history: small, and enough for every kind of run.</summary>
    public static Tables Dataset { get; } =
        Tables
            .Bolts.WithLine(capacity: 40)
            .With("settings", "name,value", "current_period,25", "horizon,2", "season_length,4")
            .With("operations", "operation,item,unit_cost,lead_time", "make,bolt,4,1")
            .With("stock", "item,on_hand,holding_cost", "bolt,25,1")
            .With("forecasts", Quantities(periods: 28, _ => 20))
            .With("demand_history", Quantities(periods: 24, period => 15 + (period * 7 % 11)));

    private static IEnumerable<string> Quantities(int periods, Func<int, int> quantity) =>
        Enumerable
            .Range(1, periods)
            .Select(period => $"{period},bolt,{quantity(period)}")
            .Prepend("period,item,quantity");
}
