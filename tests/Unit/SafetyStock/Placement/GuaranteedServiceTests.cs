using Planwright.SafetyStock.Placement;

namespace Planwright.Tests.Unit.SafetyStock.Placement;

public sealed class GuaranteedServiceTests
{
    private static readonly ChainStage[] Tangled = Networks.Tangled(seed: 1, layers: 5, width: 12, Networks.Arbitrary);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>
    /// Fundamentals of Supply Chain Theory, with the data and answer that stockpyl's tutorial gives for it.
    /// The outside supplier's service time of 1 is part of the first lead time.
    /// </summary>
    [Fact]
    public void Snyder_and_Shen_example_6_5_has_its_published_optimum()
    {
        var result = Place([
            new(3, Math.Sqrt(2), null, []),
            new(1, 3, 0, [2]),
            new(1, 2 * Math.Sqrt(2), null, [0]),
            new(1, 3, 1, [2]),
        ]);

        Assert.Equal(8.277916867529369, result.Cost, 1e-12);
        Assert.Equal([0, 0, 0, 1], result.Times.Select(times => times.ServiceTime));
    }

    [Fact]
    public void An_empty_network_costs_nothing()
    {
        var result = Place([]);

        Assert.Empty(result.Times);
        Assert.Equal((0, 0), (result.Cost, result.Bound));
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(0.1, 0.2, 0.3)]
    [InlineData(1.0 / 3, 2.0 / 3, 1)]
    [InlineData(Math.PI, Math.E, Math.PI + Math.E)]
    public void Lead_times_that_just_fit_a_promise_need_no_stock(double first, double second, double promise) =>
        Assert.Equal(0, Place([new(first, 1e9, null, []), new(second, 1e9, promise, [0])]).Cost);

    [Fact]
    public void A_cheap_supplier_quotes_just_what_the_promise_leaves()
    {
        var result = Place([new(10, 1, null, []), new(Math.PI, 100, 5, [0])]);

        Assert.Equal(5 - Math.PI, result.Times[0].ServiceTime, 1e-12);
        Assert.Equal(0, result.Times[1].NetReplenishmentTime);
    }

    [Fact]
    public void A_long_line_of_equal_stages_holds_all_its_stock_at_the_end()
    {
        ChainStage[] line =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(id => new ChainStage(1, 1, id == 99 ? 0 : null, id == 0 ? [] : [id - 1])),
        ];

        PlacementAssert.Brackets(line, Place(line), optimum: 10, gap: 0);
    }

    [Fact]
    public void The_answer_is_the_same_each_time() =>
        Assert.Equal(Place(Tangled, gap: 0.01).Times, Place(Tangled, gap: 0.01).Times);

    [Fact]
    public void With_no_time_the_answer_is_feasible_and_bounded()
    {
        var hasty = GuaranteedService.Place(Tangled, 0, TimeSpan.Zero, null, Cancellation);

        PlacementAssert.IsConsistent(Tangled, hasty);
        Assert.InRange(Place(Tangled, gap: 0.01).Cost, hasty.Bound, hasty.Cost);
    }

    [Fact]
    public void Progress_narrows_from_both_sides_to_the_result()
    {
        var heard = new List<(double Cost, double Bound)>();

        var result = GuaranteedService.Place(
            Tangled,
            0.01,
            TimeSpan.MaxValue,
            (cost, bound) => heard.Add((cost, bound)),
            Cancellation
        );

        Assert.Equal(heard.OrderByDescending(report => report.Cost), heard);
        Assert.Equal(heard.OrderBy(report => report.Bound), heard);
        Assert.Equal(result.Cost, heard[^1].Cost, 1e-6);
        Assert.Equal(result.Bound, heard[^1].Bound, 1e-6);
    }

    [Fact]
    public void Cancelling_stops_the_search()
    {
        using var source = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);

        Assert.Throws<OperationCanceledException>(() =>
            GuaranteedService.Place(Tangled, 0, TimeSpan.MaxValue, (_, _) => source.Cancel(), source.Token)
        );
    }

    [Fact]
    public void A_cycle_is_refused() =>
        Assert.Throws<ArgumentException>(() => Place([new(1, 1, 0, [1]), new(1, 1, null, [0])]));

    [Theory]
    [InlineData(-1, 1, 0, 0)]
    [InlineData(double.PositiveInfinity, 1, 0, 0)]
    [InlineData(1, double.NaN, 0, 0)]
    [InlineData(1, 1, -1, 0)]
    [InlineData(1, 1, 0, 2)]
    public void A_stage_that_makes_no_sense_is_refused(double leadTime, double weight, double promise, int supplier) =>
        Assert.Throws<ArgumentException>(() =>
            Place([new(1, 1, null, []), new(leadTime, weight, promise, [supplier])])
        );

    private static PlacementResult Place(ChainStage[] stages, double gap = 0) =>
        GuaranteedService.Place(stages, gap, TimeSpan.MaxValue, null, Cancellation);
}
