using Planwright.Common.Statistics;
using Planwright.Contracts;
using Planwright.Contracts.Supply;

namespace Planwright.Uncertainty.Modelling;

/// <summary>
/// Descriptive sampling (Saliby 1990): n draws are the midpoints of n equally likely slices of the distribution, and
/// only their order is random. A few scenarios so match the distribution far better than random draws would.
/// </summary>
internal sealed class DescriptiveSampler(Network network, Period start, int seed, Diagnostics diagnostics)
{
    /// <param name="quantile">The value of a market in a period at a cumulative probability.</param>
    /// <returns>Values by draw, market and period.</returns>
    public double[][][] Draw(int count, int periods, Func<int, int, double, double> quantile)
    {
        if (count < 2)
        {
            diagnostics.Warnings.Add(
                "With so few scenarios, at most one is drawn, at the median, so the plan sees no spread in demand. "
                    + "Use 3 or more."
            );
        }

        var draws = Grid.Row(count, _ => Grid.Of<double>(network.Markets.Count, periods));
        for (var market = 0; market < network.Markets.Count; market++)
        {
            for (var period = 0; period < periods; period++)
            {
                var slices = Grid.Row(count, slice => (slice + 0.5) / count);
                StreamOf(network.Markets[market], start + period).Shuffle(slices);
                for (var draw = 0; draw < count; draw++)
                {
                    draws[draw][market][period] = quantile(market, period, slices[draw]);
                }
            }
        }

        return draws;
    }

    // Seeded by name and date. So other items leave this one's scenarios as they were, and a scenario that is high in
    // May is still high in May at the next review, which keeps chance from moving the plan.
    private Random StreamOf(Market market, Period period) =>
        RandomStreams.For(seed, network.Items[market.Item].Name, market.Site, period);
}
