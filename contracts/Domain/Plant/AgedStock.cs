using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Plant;

/// <summary>The stock of one point by age. The first to expire is the first to go.</summary>
internal sealed class AgedStock
{
    /// <summary>Less than this share of a lot is rounding.</summary>
    private const double Speck = 1e-12;

    private readonly List<StockLot> lots = [];

    public AgedStock(IEnumerable<StockLot> opening)
    {
        foreach (var lot in opening)
        {
            Add(lot);
        }
    }

    public IReadOnlyList<StockLot> Lots => lots;

    public void Add(StockLot lot)
    {
        if (!(lot.Quantity > 0))
        {
            return;
        }

        var place = lots.FindIndex(other => Rank(other) >= Rank(lot));
        if (place >= 0 && lots[place].Expires == lot.Expires)
        {
            lots[place] = lot with { Quantity = lots[place].Quantity + lot.Quantity };
            return;
        }

        lots.Insert(place < 0 ? lots.Count : place, lot);
    }

    /// <param name="goodIn">Lots that expire before this period are passed over.</param>
    /// <returns>What was taken, which is less than was asked for if there is no more.</returns>
    public List<StockLot> Take(double quantity, Period? goodIn = null)
    {
        var taken = new List<StockLot>();
        for (var index = 0; index < lots.Count && quantity > 0; index++)
        {
            var lot = lots[index];
            if (lot.Expires < goodIn)
            {
                continue;
            }

            var part = Math.Min(quantity, lot.Quantity);
            var left = lot.Quantity - part;
            taken.Add(lot with { Quantity = part });
            lots[index] = lot with { Quantity = left > Speck * lot.Quantity ? left : 0 };
            quantity -= part;
        }

        lots.RemoveAll(lot => lot.Quantity == 0);
        return taken;
    }

    /// <summary>Removes what cannot be used after a period.</summary>
    /// <returns>How much that is.</returns>
    public double WriteOff(Period period)
    {
        var expired = lots.Where(lot => lot.Expires <= period).Sum(lot => lot.Quantity);
        lots.RemoveAll(lot => lot.Expires <= period);
        return expired;
    }

    private static int Rank(StockLot lot) => lot.Expires?.Ordinal ?? int.MaxValue;
}
