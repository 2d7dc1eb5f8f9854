using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results.Pegs;

/// <summary>A part of a supply that meets a part of a withdrawal.</summary>
/// <param name="Offset">How much of the withdrawal earlier supplies have met.</param>
internal readonly record struct Share(Withdrawal Withdrawal, double Offset, double Quantity);

/// <summary>
/// Matches one stock point's withdrawals with its supplies: the first to expire, or else to arrive, goes first.
/// </summary>
internal static class Allocation
{
    /// <param name="supplies">In the order of their arrival.</param>
    /// <param name="withdrawals">In the order in which they are served.</param>
    /// <returns>
    /// For each supply, in the same order, the shares that it gives. What is left of it goes nowhere.
    /// </returns>
    public static OrderedDictionary<Supply, List<Share>> Match(
        Network network,
        List<Supply> supplies,
        List<Withdrawal> withdrawals
    )
    {
        var shares = new OrderedDictionary<Supply, List<Share>>(
            supplies.Select(supply => KeyValuePair.Create(supply, new List<Share>()))
        );
        var left = supplies.ConvertAll(supply => supply.Quantity);
        var onHand = new SortedSet<(int Expires, int Supply)>();
        var arrived = 0;
        foreach (var withdrawal in withdrawals)
        {
            for (; arrived < supplies.Count && supplies[arrived].Arrives <= withdrawal.Period; arrived++)
            {
                onHand.Add((ExpiryOf(supplies[arrived])?.Ordinal ?? int.MaxValue, arrived));
            }

            var met = 0.0;
            while (onHand.Count > 0 && withdrawal.Quantity - met > Pegging.Negligible)
            {
                var next = NextFor(withdrawal);
                var part = Math.Min(left[next.Supply], withdrawal.Quantity - met);
                shares.GetAt(next.Supply).Value.Add(new Share(withdrawal, met, part));
                met += part;
                left[next.Supply] -= part;
                if (left[next.Supply] <= Pegging.Negligible)
                {
                    onHand.Remove(next);
                }
            }
        }

        return shares;

        Period? ExpiryOf(Supply supply) => supply.Expires ?? network.ExpiryOf(supply.Point, supply.Arrives);

        // What has expired before the period is only there to be written off.
        (int Expires, int Supply) NextFor(Withdrawal withdrawal) =>
            onHand.Min.Expires >= withdrawal.Period.Ordinal || withdrawal.Need?.Kind == NeedKind.Excess
                ? onHand.Min
                : onHand.FirstOrDefault(lot => lot.Expires >= withdrawal.Period.Ordinal, onHand.Min);
    }
}
