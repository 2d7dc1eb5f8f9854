using Planwright.Contracts;
using Planwright.Uncertainty.Trees;

namespace Planwright.Tests.Unit.Uncertainty;

public class PooledBranchTests
{
    /// <summary>
    /// The first market's halves are 2, 4 and half of 6, and the other half of 6, 8 and 30. The second never varies.
    /// </summary>
    [Fact]
    public void Branches_are_the_means_of_equal_slices_of_each_market()
    {
        var branches = ScenarioReduction.KeepingDistribution(
            2,
            [
                [8, 5],
                [2, 5],
                [30, 5],
                [6, 5],
                [4, 5],
            ]
        );

        Assert.Equal(
            [(0.5, 3.6, 5), (0.5, 16.4, 5)],
            branches.Select(each => (each.Probability, each.Demand[0], each.Demand[1])).Order()
        );
    }

    [Fact]
    public void Markets_that_move_together_or_against_each_other_still_do()
    {
        var observations = Grid.Row(30, period => period * 7 % 30)
            .Select(demand => new double[] { demand, 2 * demand, 30 - demand });

        var branches = ScenarioReduction.KeepingDistribution(6, [.. observations]);

        Assert.Equal([2, 7, 12, 17, 22, 27], branches.Select(branch => branch.Demand[0]).Order());
        Assert.All(branches, branch => Assert.Equal([2 * branch.Demand[0], 30 - branch.Demand[0]], branch.Demand[1..]));
    }

    [Fact]
    public void Markets_that_are_independent_meet_in_every_combination()
    {
        var observations = Grid.Row(40, period => new double[] { period % 2 * 100, period / 2 % 2 * 100 });

        var branches = ScenarioReduction.KeepingDistribution(4, observations);

        Assert.Equal(
            [(0, 0), (0, 100), (100, 0), (100, 100)],
            branches.Select(branch => (branch.Demand[0], branch.Demand[1])).Order()
        );
    }
}
