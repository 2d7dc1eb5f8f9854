using CsCheck;
using MathNet.Numerics.Statistics;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;

namespace Planwright.Tests.Unit.Uncertainty;

public class ShortfallTests
{
    private static readonly Tables Site = Tables
        .InFolder(Repository.Example("chemical-site"))
        .With("settings", "name,value", "current_period,2027-01", "horizon,1");

    /// <summary>Some best line passes through two of the points, so trying every pair finds the least loss.</summary>
    [Fact]
    public void Quantile_regression_agrees_with_brute_force() =>
        Gen.Select(Gen.Int[1, 50], Gen.Int[-20, 20])
            .Array[5, 12]
            .Holds(25, points =>
            {
                var lines =
                    from one in points
                    from other in points
                    let slope = one.Item1 == other.Item1
                        ? 0
                        : (double)(other.Item2 - one.Item2) / (other.Item1 - one.Item1)
                    select (Intercept: one.Item2 - slope * one.Item1, Slope: slope);

                var model = QuantileRegression.Fit(
                    0,
                    [
                        .. points.Select(point => new ProductionReport(
                            0,
                            default,
                            point.Item1,
                            point.Item1 - point.Item2
                        )),
                    ]
                );

                Assert.Equal(19, model.Lines.Count);
                Assert.All(model.Lines, line =>
                    Assert.Equal(
                        lines.Min(other => Loss(line.Quantile, other.Intercept, other.Slope)),
                        Loss(line.Quantile, line.Intercept, line.Slope),
                        1e-6
                    )
                );

                double Loss(double quantile, double intercept, double slope) =>
                    points
                        .Select(point => point.Item2 - intercept - slope * point.Item1)
                        .Sum(error => error * (error < 0 ? quantile - 1 : quantile));
            });

    [Fact]
    public void Crossing_quantiles_are_sorted_and_nothing_falls_short_of_nothing()
    {
        var model = new ShortfallModel(0, [new(0.25, 0, 0.3), new(0.5, 10, 0), new(0.75, 15, 0)], 10, 100);

        Assert.Equal([10, 15, 30, 0], [model.At(100, 0.25), model.At(100, 0.5), model.At(100, 0.75), model.At(0, 0.5)]);
    }

    [Fact]
    public void Shortfalls_are_drawn_for_the_deterministic_plans_targets_unless_asked_otherwise()
    {
        var slack = Site.With("forecasts", "period,item,quantity", "2027-01,glycol,60");

        Assert.True(Drawn(slack, "", 1).StandardDeviation() < 0.6 * Drawn(Site, "", 1).StandardDeviation());
        Assert.Equal(Drawn(Site, "--shortfalls unconditional", 1), Drawn(slack, "--shortfalls unconditional", 1));
    }

    /// <summary>In the example, the cracker and the plant that it feeds have a correlation of a half.</summary>
    [Theory]
    [InlineData("none", -0.25, 0.25)]
    [InlineData("linear", 0.999, 1.001)]
    [InlineData("kernel", 0.7, 1)]
    [InlineData("joint", 0.25, 0.75)]
    [InlineData("bootstrap", 0.25, 0.75)]
    [InlineData("conditional", 0.25, 0.75)]
    public void Linked_plants_move_together(string link, double least, double most) =>
        Assert.InRange(
            Correlation.Pearson(Drawn(Site, $"--link {link}", 0), Drawn(Site, $"--link {link}", 1)),
            least,
            most
        );

    [Fact]
    public void Matched_probabilities_come_nearer_to_historys_mean()
    {
        var one = Site.With(
            "production_history",
            Site.Lines("production_history")
                .Where(line => !line.Contains("run-") || line.Contains("glycol"))
                .Where(line => !line.Contains("crack"))
        );
        var history = one.Read().ProductionHistory.Average(report => report.Planned - report.Actual);

        Assert.True(Miss("--match-probabilities") < 0.5 * Miss(""));

        double Miss(string flags) =>
            one.Uncertainty($"--link bootstrap --scenarios 12 {flags}").Tree is var tree
                ? Math.Abs(tree.Summarise(node => tree.Shortfalls[0].Quantity[node]).Expected[0] - history)
                : 0;
    }

    [Fact]
    public void Too_few_observations_are_named()
    {
        var thin = Site.With("production_history", Site.Lines("production_history").Take(4));
        var diagnostics = new Diagnostics();

        Assert.Empty(thin.Uncertainty("", diagnostics).Tree.Shortfalls);
        Assert.Contains("\"run-glycol\" has 3", Assert.Single(diagnostics.Warnings));
        Assert.Contains(
            "\"run-glycol\" has 3",
            Assert.Throws<PlanwrightException>(() => thin.Uncertainty("--shortfalls conditional")).Message
        );
    }

    private static double[] Drawn(Tables tables, string flags, int plant) =>
        tables.Uncertainty($"--scenarios 200 {flags}").Tree.Shortfalls[plant].Quantity;
}
