using Planwright.Contracts.Documents;
using Planwright.Evaluation.Backtesting;

namespace Planwright.Tests.Unit.Evaluation;

public class BacktestFigureTests
{
    private static readonly Nervousness Nervousness = new(
        Tables
            .Bolts.With("items", "item", "bolt", "nut", "wire")
            .Plus("forecasts", "1,nut,1")
            .With("operations", "operation,item", "make,bolt", "make-elsewhere,bolt", "press,nut", "buy,wire")
            .WithLine(99)
            .Plus("loads", "press,line")
            .Read()
            .Network
    );

    private static readonly double[][] Before =
    [
        [99, 10, 20],
        [0, 10, 0],
        [99, 30, 10],
        [99, 40, 40],
    ];
    private static readonly double[][] Now =
    [
        [25, 20, 99],
        [0, 0, 99],
        [20, 10, 99],
        [50, 50, 99],
    ];

    /// <summary>
    /// Bolts go from 20 and 20 to 25 and 20, and nuts from 30 and 10 to 20 and 10. The larger plan totals 80.
    /// </summary>
    [Fact]
    public void Nervousness_matches_a_case_worked_on_paper()
    {
        Assert.Equal((5 + 10) / 80.0, Nervousness.OfProduction(new(Before, [], []), new(Now, [], [])));
        Assert.Equal(20 / 100.0, Nervousness.OfMaterials(new(Before, [], []), new(Now, [], [])));
    }

    /// <summary>As a family they go from 50 and 30 + 4 reserved to 45 and 30 + 6 reserved.</summary>
    [Fact]
    public void Changes_within_a_family_cancel_and_reserves_count()
    {
        Family[] families = [new([0, 1])];

        Assert.Equal(
            (5 + 2) / 84.0,
            Nervousness.OfProduction(
                new(Before, families, [new(0, 0, [0, 0, 4])]),
                new(Now, families, [new(0, 0, [0, 6, 99])])
            )
        );
    }

    /// <summary>The mean is 2 and its standard error 1 / √3; Student's t for two degrees of freedom is 4.303.</summary>
    [Fact]
    public void A_gain_has_a_confidence_interval_over_episodes()
    {
        Assert.Equal(3 * (2 + 4.30265 / Math.Sqrt(3)), BacktestScoring.Gain([1, 2, 3]).High.Value, 1e-3);
        Assert.Equal(new Difference(5, null, null), BacktestScoring.Gain([5]));
    }
}
