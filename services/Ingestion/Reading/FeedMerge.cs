using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading.Tables;

namespace Planwright.Ingestion.Reading;

/// <summary>Puts a batch's rows into a dataset, each table by the rule that it is declared with.</summary>
internal static class FeedMerge
{
    /// <param name="batch">
    /// Holds the batch's rows alone, with the history still negative where returns exceed sales.
    /// </param>
    public static Dataset Merge(Dataset stored, Dataset batch, DemandTables demand, FeedContext context)
    {
        // Demand for something that had none makes a new market, which moves those after it.
        var moved = stored.WithMarkets(demand.Markets, [.. stored.Network.Markets.Select(demand.PositionOf)]);

        // Returns are merged at their full size, so that they count though they come before the sales.
        var signed = moved with { DemandHistory = [.. moved.DemandHistory, .. moved.ExcessReturns] };
        var fed = signed.FedWith(batch, context);
        var netted = fed with
        {
            DemandHistory = DemandTables.NetOfReturns(fed.DemandHistory),
            ExcessReturns = [.. fed.DemandHistory.Where(total => total.Quantity < 0)],
        };
        return netted.WithCountsTaken();
    }
}
