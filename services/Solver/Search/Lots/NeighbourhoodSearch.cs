namespace Planwright.Solver.Search.Lots;

/// <summary>
/// Improves the best plan by reopening some of its setups and searching those briefly. In turn they are the ones on
/// which a master solution disagrees with it (Danna, Rothberg and Le Pape, 2005), those of some periods, and those of
/// some products (Helber and Sahling, 2010).
/// </summary>
internal sealed class NeighbourhoodSearch(LotProblem problem, WorkCounter effort, Incumbent best, MasterBasis root)
{
    private const int MostNodes = 200;

    private readonly SetupTree tree = new(problem, effort, best);
    private readonly Random random = new(Seed: 1);
    private double shareOfPeriods = 0.3,
        shareOfProducts = 0.3;
    private int turn;

    /// <summary>How many have been spent here.</summary>
    public long Pivots { get; private set; }

    /// <param name="setUp">By lot: how far some master solution sets it up.</param>
    public void SearchNext(double[] setUp)
    {
        switch (turn++ % 3)
        {
            case 0:
                Search(lot => Math.Abs(setUp[lot] - (best.Runs(lot) ? 1 : 0)) > 0.01);
                break;
            case 1:
                shareOfPeriods = Adapted(shareOfPeriods, Search(SomePeriods()));
                break;
            default:
                shareOfProducts = Adapted(shareOfProducts, Search(SomeProducts()));
                break;
        }
    }

    /// <summary>Settles at the size at which about half of the searches finish.</summary>
    private static double Adapted(double share, bool finished) => Math.Min(1, share * (finished ? 1.1 : 0.9));

    private Predicate<int> SomePeriods()
    {
        var width = Math.Max(2, (int)(shareOfPeriods * problem.Periods));
        var first = random.Next(problem.Periods) - width / 2;
        return lot => problem.Lots[lot].Arrival >= first && problem.Lots[lot].Arrival < first + width;
    }

    private Predicate<int> SomeProducts()
    {
        var isOpen = new bool[problem.Lots.Length];
        foreach (var product in problem.Products)
        {
            isOpen.AsSpan(product.Lots).Fill(random.NextDouble() < shareOfProducts);
        }

        return lot => isOpen[lot];
    }

    /// <returns>Whether the search finished.</returns>
    private bool Search(Predicate<int> reopens)
    {
        var choices = problem.NothingChosen();
        var before = effort.Pivots;
        for (var lot = 0; lot < choices.Length; lot++)
        {
            if (choices[lot] == SetupChoice.Open && !reopens(lot))
            {
                choices[lot] = best.Runs(lot) ? SetupChoice.SetUp : SetupChoice.Idle;
            }
        }

        tree.Plant(choices, root);
        for (var node = 0; node < MostNodes && !tree.IsDone && !effort.IsOutOfTime; node++)
        {
            tree.Step();
        }

        Pivots += effort.Pivots - before;
        return tree.IsDone;
    }
}
