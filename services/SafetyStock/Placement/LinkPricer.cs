using System.Numerics;

namespace Planwright.SafetyStock.Placement;

/// <summary>
/// Charges each slot at one end of a link with the least that the link can cost, net of the charges at its other end.
/// Slots are given the benefit of the doubt: a link starts at the earliest tick of one and ends at the latest of the
/// other.
/// </summary>
/// <remarks>The search spends most of its time here, so the buffers are kept between calls.</remarks>
internal sealed class LinkPricer
{
    // Times at a link's start are negated, so that in either direction a sum of two is the time allowed.
    private double[] offerTimes = [];
    private double[] offerCosts = [];
    private double[] times = [];
    private double[] least = [];
    private int offers;

    public void ChargeDownstream(Link link)
    {
        var from = link.From.Slots;
        var to = link.To.Slots;
        Reset(from.Length, to.Length);
        for (var slot = 0; slot < from.Length; slot++)
        {
            Offer(-from[slot].Earliest, -link.FromCharges[slot]);
        }

        for (var slot = 0; slot < to.Length; slot++)
        {
            times[slot] = to[slot].Latest;
        }

        Price(link, link.ToCharges);
    }

    public void ChargeUpstream(Link link)
    {
        var from = link.From.Slots;
        var to = link.To.Slots;
        Reset(to.Length, from.Length);
        for (var slot = to.Length - 1; slot >= 0; slot--)
        {
            Offer(to[slot].Latest, -link.ToCharges[slot]);
        }

        for (var slot = 0; slot < from.Length; slot++)
        {
            times[slot] = -from[slot].Earliest;
        }

        Price(link, link.FromCharges);
    }

    private void Reset(int offers, int slots)
    {
        this.offers = 0;
        var length = Math.Max(offers, slots) + Vector<double>.Count;
        if (times.Length < length)
        {
            offerTimes = new double[2 * length];
            offerCosts = new double[2 * length];
            times = new double[2 * length];
            least = new double[2 * length];
        }
    }

    /// <summary>Each offer allows less time than the one before, so it matters only if it is cheaper.</summary>
    private void Offer(double time, double cost)
    {
        if (offers == 0 || cost < offerCosts[offers - 1])
        {
            offerTimes[offers] = time;
            offerCosts[offers++] = cost;
        }
    }

    private void Price(Link link, double[] charges)
    {
        if (link.Covers.Length == 0)
        {
            PriceWait(charges);
        }
        else
        {
            PriceStock(link, charges);
        }
    }

    /// <summary>The last offer that is in time is the cheapest. Slots are in order, so it moves one way only.</summary>
    private void PriceWait(double[] charges)
    {
        var offer = 0;
        for (var slot = 0; slot < charges.Length; slot++)
        {
            while (offer + 1 < offers && offerTimes[offer + 1] + times[slot] >= 0)
            {
                offer++;
            }

            while (offerTimes[offer] + times[slot] < 0)
            {
                offer--;
            }

            charges[slot] = offerCosts[offer];
        }
    }

    /// <summary><see cref="Link.Cost"/> for every offer, several slots at a time.</summary>
    private void PriceStock(Link link, double[] charges)
    {
        var never = new Vector<double>(double.PositiveInfinity);
        var leastAllowed = link.Waits ? Vector<double>.Zero : -never;
        for (var slot = 0; slot < charges.Length; slot += Vector<double>.Count)
        {
            var times = new Vector<double>(this.times, slot);
            var least = never;
            for (var offer = 0; offer < offers; offer++)
            {
                var allowed = times + new Vector<double>(offerTimes[offer]);
                var cost = new Vector<double>(offerCosts[offer]);
                foreach (var cover in link.Covers)
                {
                    var covered = Vector.MaxNative(new Vector<double>(cover.LeadTime) - allowed, Vector<double>.Zero);
                    cost += cover.Weight * Vector.SquareRoot(covered);
                }

                least = Vector.MinNative(
                    least,
                    Vector.ConditionalSelect(Vector.LessThan(allowed, leastAllowed), never, cost)
                );
            }

            least.CopyTo(this.least, slot);
        }

        this.least.AsSpan(0, charges.Length).CopyTo(charges);
    }
}
