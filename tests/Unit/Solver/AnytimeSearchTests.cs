using CsCheck;
using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;
using Planwright.Optimisation.Trials;
using Planwright.Solver.Model;
using Planwright.Solver.Search.Anytime;

namespace Planwright.Tests.Unit.Solver;

public class AnytimeSearchTests
{
    private static readonly Tables Plant = new LevelledPlant(Items: 14, Periods: 10) { HasLots = true }.Tables();

    private static SolveLimits Limits => new(0, Deadline.In(600), TestContext.Current.CancellationToken);

    [Fact]
    public void No_stated_bound_is_passed_by_the_best_of_all_whole_choices()
    {
        var compared = 0;
        Gen.Int.Positive.Holds(40, seed =>
        {
            var problem = Problem(Chain(seed).Read());
            var best = BruteForce(Formulation.Build(problem).Program);
            var slack = 1e-6 * (1 + Math.Abs(best));
            var bounds = new List<double>();
            var limits = Limits with { Progress = (_, bound) => bounds.Add(bound) };

            var found = AnytimeSearch.Solve(Formulation.Build(problem), limits, limits);

            bounds.Add(EchelonBound.Of(Formulation.Build(problem), Limits));
            Assert.All(bounds.Append(found.Bound), bound => Assert.True(bound >= best - slack));
            Assert.Equal(best, found.Objective, 100 * slack);
            compared += bounds.Distinct().Count() > 1 ? 1 : 0;
        });
        Assert.InRange(compared, 10, 40);
    }

    [Fact]
    public void No_cut_or_bound_removes_the_best_plan_of_a_plant_with_mixed_rules()
    {
        using var engine = Engines.Open();
        var tried = 0;
        Assert.All(Enumerable.Range(50000, 60), seed =>
        {
            var model = Formulation.Build(Problem(new GeneratedPlants(seed) { BeyondPlainModel = true }.Plant()));
            if (engine.Solve(model.Program, Limits) is { Found: true } best)
            {
                var cuts = LotSizingCuts.For(model);
                tried += cuts.Count;
                Assert.Empty(cuts.SelectMany(cut => cut.BrokenBy(best)));
                Assert.True(EchelonBound.Of(model, Limits) >= best.Objective - 1e-4);
            }
        });
        Assert.True(tried > 20);
    }

    [Fact]
    public void The_echelon_bound_is_exact_for_items_that_share_nothing()
    {
        var tables = GeneratedTables
            .Lots(seed: 3, items: 3, periods: 10)
            .With("resources", "resource,capacity", "machine,100000");
        var model = Formulation.Build(
            PlanningProblem.Of(tables.Read(), tables.Uncertainty(), Planning.Options("--serve-all"))
        );

        Assert.Equal(tables.Plan("--serve-all --gap 0").Plan.Objective, EchelonBound.Of(model, Limits), 1e-3);
    }

    [Fact]
    public void A_trial_earns_what_the_engine_finds_for_the_same_choices()
    {
        var model = Formulation.Build(Problem(Plant.Read()));
        var program = model.Program;
        var trials = new ChoiceTrials(program, Scheduled(model));
        var random = new Random(1);
        int[] all = [.. Enumerable.Range(0, program.VariableCount)];
        var moves = new LotMoves(LotLine.In(model, [.. Enumerable.Range(0, model.Starts.Count)], all), trials, random);
        var fixedChoices = program.Relaxed();
        using var engine = Engines.Open();
        var feasible = 0;

        Assert.True(trials.Start(() => false));
        for (var trial = 0; trial < 400; trial++)
        {
            moves.Propose();
            program.Integers.ForEach(choice =>
                fixedChoices.Lower[choice] = fixedChoices.Upper[choice] = trials[choice]
            );
            var exact = engine.Solve(fixedChoices, Limits);
            Assert.Equal(exact.Found, trials.Beats(double.NegativeInfinity));
            if (exact.Found)
            {
                feasible++;
                Assert.Equal(exact.Objective, trials.Objective, 1e-5 * (1e4 + Math.Abs(exact.Objective)));
            }

            if (exact.Found && random.Next(3) == 0)
            {
                Assert.True(trials.Keep());
            }
            else
            {
                trials.GoBack();
            }
        }

        Assert.InRange(feasible, 100, 399);
    }

    [Fact]
    public void A_sweep_gains_keeps_every_row_and_gives_the_same_plan_each_time()
    {
        var model = Formulation.Build(Problem(Plant.Read()));
        var start = Scheduled(model);

        var plans = Grid.Row(2, _ =>
        {
            var best = new BestSolution(new(model.Program), [.. start]);
            new FixAndOptimise(model, Limits).Sweep(best, () => false);
            return best;
        });

        Assert.Equal(plans[0].Values, plans[1].Values);
        Assert.True(plans[0].Objective > model.Program.ObjectiveAt(start) + 1);
        Assert.Equal(model.Program.ObjectiveAt(plans[0].Values), plans[0].Objective, 1e-4);
        Assert.All(Enumerable.Range(0, model.Program.RowCount), row =>
            Assert.True(model.Program.Keeps(row, plans[0].Values))
        );
    }

    [Fact]
    public void A_search_begins_with_the_previous_plan()
    {
        var dataset = Plant.Read();
        var first = dataset.Plan("--method deterministic --gap 0.03").Plan;
        var starts = dataset.Network.Operations.SelectMany(
            (operation, index) =>
                first
                    .Starts[index]
                    .Select(
                        (start, period) =>
                            new PreviousStart(dataset.Settings.CurrentPeriod + period, operation.Name, start)
                    )
        );

        var again = (dataset with { Previous = new([.. starts], [], []) }).Plan(
            "--method deterministic --time-limit 0.000001"
        );

        Assert.True(again.Plan.Objective >= first.Objective - 1e-3);
        Assert.True(dataset.Plan("--method deterministic --time-limit 0.000001").Plan.Objective < first.Objective - 1);
    }

    [Fact]
    public void A_plant_too_large_to_relax_in_time_still_gets_a_plan_that_passes_the_audit()
    {
        var tables = new LevelledPlant(Items: 170) { HasLots = true }.Tables();

        var planned = tables.Plan("--method deterministic --time-limit 0.000001");

        Assert.True(QuickPlan.Suits(Formulation.Build(Problem(planned.Dataset))));
        var lost = planned.Evaluation.Service.Sum(market => market.Lost.Sum());
        Assert.InRange(lost / planned.Uncertainty.Tree.Nodes.Sum(node => node.Demand.Sum()), 0, 0.1);
    }

    private static PlanningProblem Problem(Dataset dataset) =>
        PlanningProblem.Of(dataset, dataset.Uncertainty(), Planning.Options());

    private static double[] Scheduled(PlanModel model) =>
        new QuickPlan(model, Limits).Candidates(new(model.Program)).First();

    /// <summary>
    /// Two levels over four periods, with eight setups, and perhaps backlog, lead times, receipts and least lots.
    /// </summary>
    private static Tables Chain(int seed)
    {
        var random = new Random(seed);
        return Tables
            .None.With("settings", "name,value", "current_period,1", "horizon,4")
            .With(
                "items",
                "item,price,backorder_cost",
                $"top,{random.Next(5, 30)},{Maybe(random.Next(1, 5))}",
                "part,,"
            )
            .With(
                "stock",
                "item,on_hand,holding_cost",
                $"top,{Maybe(random.Next(20))},2",
                $"part,{Maybe(random.Next(40))},0.5"
            )
            .With("operations", "operation,item,lead_time,setup_cost,min_lot", Operation("top"), Operation("part"))
            .With("bom", "operation,item,quantity", $"top,part,{random.Next(1, 3)}")
            .With("resources", "resource,capacity", $"line,{random.Next(40, 150)}")
            .With("loads", "operation,resource,per_unit,setup_time", "top,line,1,5", "part,line,0.5,10")
            .With(
                "receipts",
                "period,item,quantity",
                $"{random.Next(1, 5)},{(random.Next(2) == 0 ? "top" : "part")},{random.Next(1, 25)}"
            )
            .With(
                "forecasts",
                [
                    "period,item,quantity",
                    .. Enumerable.Range(1, 4).Select(period => $"{period},top,{random.Next(1, 30)}"),
                ]
            );

        string Maybe(int value) => random.Next(2) == 0 ? $"{value}" : "";

        string Operation(string item) =>
            $"{item},{item},{random.Next(2)},{random.Next(10, 90)},{Maybe(random.Next(5, 30))}";
    }

    private static double BruteForce(LinearProgram program)
    {
        using var engine = Engines.Open();
        var fixedChoices = program.Relaxed();
        return Enumerable
            .Range(0, 1 << program.Integers.Count)
            .Max(bits =>
            {
                foreach (var (bit, choice) in program.Integers.Index())
                {
                    fixedChoices.Lower[choice] = fixedChoices.Upper[choice] = (bits >> bit) & 1;
                }

                return engine.Solve(fixedChoices, Limits).Objective;
            });
    }
}
