using CsCheck;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Families.Grouping;
using Planwright.Optimisation;

namespace Planwright.Tests.Unit.Families;

public class FamilyAssignmentTests
{
    private static readonly FamilyShares Equal = new(1, 1, 1);

    /// <summary>
    /// A and B nest on one line. C is on that line with another input, and D is like A on another line.
    /// </summary>
    private static readonly Tables Four = Tables
        .None.With("settings", "name,value", "current_period,3", "horizon,2")
        .With("operations", "operation,item", "b,B", "a,A", "c,C", "d,D", "buy-x,x", "buy-y,y", "buy-z,z")
        .With("bom", "operation,item", "a,x", "b,x", "b,y", "c,z", "d,x")
        .With("resources", "resource,capacity", "one,9", "two,9")
        .With("loads", "operation,resource", "a,one", "b,one", "c,one", "d,two")
        .With("demand_history", "period,item,quantity", "1,A,10", "1,B,10", "1,C,50", "1,D,10", "2,D,20")
        .With(
            "forecasts",
            "made_in,period,item,quantity",
            "1,1,A,10",
            "1,1,B,10",
            "1,1,C,45",
            "1,1,D,0",
            "1,2,D,0",
            "2,2,D,15"
        );

    [Theory]
    [InlineData("1,0,0", "A B", 0.5)]
    [InlineData("0,3,0", "C", 0.5)]
    // D is wholly wrong at one review and a quarter wrong at the next; C is a tenth wrong.
    [InlineData("0,0,1", "D", 0.625 / 0.725)]
    public void Each_weight_chooses_its_own_family(string weights, string members, double reward)
    {
        var dataset = Four.Read();

        var set = FamilyAssignment.Assign(dataset, Planning.Options($"--families 1 --family-weights {weights}"), new());

        Assert.Equal(
            members,
            string.Join(' ', Assert.Single(set.Families).Items.Select(item => dataset.Network.Items[item].Name))
        );
        Assert.Equal(reward, set.Reward, 9);
    }

    [Fact]
    public void More_families_than_are_needed_are_not_formed()
    {
        var diagnostics = new Diagnostics();

        var set = FamilyAssignment.Assign(Four.Read(), Planning.Options("--families 9"), diagnostics);

        Assert.Equal((3, 1.0), (set.Families.Count, Math.Round(set.Reward, 9)));
        Assert.Contains("3 of the 9", Assert.Single(diagnostics.Notes));
    }

    [Fact]
    public void The_flow_agrees_with_the_papers_milp() =>
        Gen.Select(Gen.Int.Positive, Gen.Int[1, 9], Gen.Int[1, 4])
            .Holds(60, drawn =>
            {
                var products = Generate(drawn.Item1, drawn.Item2, inputs: 3);
                var count = drawn.Item3;

                var families = FamilyAssignment.Best(products, Equal, count);

                var members = families.SelectMany(family => family.Items).ToList();
                Assert.InRange(families.Count, 1, count);
                Assert.Equal(members.Distinct(), members);
                Assert.All(families, family =>
                    Assert.All(family.Items.Zip(family.Items.Skip(1)), pair =>
                        Assert.True(Follows(products[pair.First], products[pair.Second]))
                    )
                );
                Assert.Equal(
                    Milp(products, count),
                    members.Sum(item => FamilyAssignment.Reward(products[item].Shares, Equal)),
                    7
                );
            });

    [Fact]
    public void Thousands_of_products_are_assigned() =>
        Assert.Equal(40, FamilyAssignment.Best(Generate(1, 2500, inputs: 13), Equal, 40).Count);

    private static bool Follows(Product earlier, Product later) =>
        earlier.Resources.SetEquals(later.Resources) && earlier.Inputs.IsSubsetOf(later.Inputs);

    private static Product[] Generate(int seed, int count, int inputs)
    {
        var random = new Random(seed);
        return Grid.Row(count, item => new Product(
            item,
            new HashSet<int> { 0, random.Next(2) },
            Enumerable.Range(0, inputs).Where(_ => random.Next(2) == 0).ToHashSet(),
            new(1.0 / count, random.NextDouble() / count, random.NextDouble() / count)
        ));
    }

    private static double Milp(Product[] products, int count)
    {
        var program = new LinearProgram();
        var assigned = Grid.Of(products.Length, count, (_, _) => program.AddVariable(upper: 1, integer: true));
        foreach (var product in products)
        {
            program.Require(assigned[product.Item].Total(each => each) <= 1);
            program.AddToObjective(
                FamilyAssignment.Reward(product.Shares, Equal) * assigned[product.Item].Total(each => each)
            );
            foreach (var other in products.Where(other => !Follows(product, other) && !Follows(other, product)))
            {
                assigned[product.Item]
                    .Zip(assigned[other.Item])
                    .ToList()
                    .ForEach(both => program.Require(both.First + both.Second <= 1));
            }
        }

        using var engine = Engines.Open();
        return engine.Solve(program, new(0, Deadline.In(60), TestContext.Current.CancellationToken)).Objective;
    }
}
