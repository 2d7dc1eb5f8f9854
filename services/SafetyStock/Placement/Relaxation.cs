namespace Planwright.SafetyStock.Placement;

/// <summary>
/// Bounds the cost from below by letting every handover and link choose its slots alone, under charges that cancel when they agree.
/// Sweeps along the network move the charges so that the bound rises (sequential tree-reweighted message passing).
/// </summary>
internal sealed class Relaxation
{
    private const double MostMomentum = 0.9;

    private readonly LinkPricer _pricer = new();
    private readonly Budget _budget;

    public Relaxation(Handover[] handovers, Budget budget)
    {
        _budget = budget;
        Sites = Array.ConvertAll(handovers, handover => new Site(handover));
        Sharing.Assign(Sites);
    }

    public Site[] Sites { get; }

    /// <summary>Sweeps down and up a number of times, and returns the bound. If time runs out, that is the last complete one.</summary>
    public double Ascend(int sweeps)
    {
        var previous = new double[Sites.Sum(site => site.Inbound.Count * site.Slots.Length)];
        var bound = 0.0;
        for (var sweep = 0; sweep < sweeps && SweepDownstream() is not null; sweep++)
        {
            Extrapolate(previous, Math.Min(MostMomentum, sweep / (sweep + 1.0)));
            bound = SweepUpstream() ?? bound;
        }

        return bound;
    }

    /// <summary>Sweeps from suppliers to customers. Returns the bound, or null if time ran out.</summary>
    public double? SweepDownstream()
    {
        var bound = 0.0;
        foreach (var site in Sites)
        {
            foreach (var link in site.Inbound)
            {
                _pricer.ChargeDownstream(link);
            }

            bound += site.Gather();
            foreach (var link in site.Outbound)
            {
                site.PassOn(link.FromCharges, site.DownstreamShare);
            }

            if (!_budget.Spend((1 + site.Inbound.Count) * site.Slots.Length))
            {
                return null;
            }
        }

        return bound;
    }

    private double? SweepUpstream()
    {
        var bound = 0.0;
        foreach (var site in Enumerable.Reverse(Sites))
        {
            foreach (var link in site.Outbound)
            {
                _pricer.ChargeUpstream(link);
            }

            bound += site.Gather();
            foreach (var link in site.Inbound)
            {
                site.PassOn(link.ToCharges, site.UpstreamShare);
            }

            if (!_budget.Spend((1 + site.Outbound.Count) * site.Slots.Length))
            {
                return null;
            }
        }

        return bound;
    }

    /// <summary>Carries the charges on the way that they moved since the last call. Sweeps alone crawl through dense networks.</summary>
    private void Extrapolate(double[] previous, double momentum)
    {
        var at = 0;
        foreach (var site in Sites)
        {
            foreach (var link in site.Inbound)
            {
                foreach (ref var charge in link.ToCharges.AsSpan())
                {
                    (charge, previous[at]) = (charge + (momentum * (charge - previous[at])), charge);
                    at++;
                }
            }
        }
    }
}
