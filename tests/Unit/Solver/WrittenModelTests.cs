using Planwright.Contracts.Documents;
using Planwright.Optimisation.Highs;
using static Planwright.Optimisation.Highs.HighsLibrary;

namespace Planwright.Tests.Unit.Solver;

public sealed class WrittenModelTests : IDisposable
{
    private readonly TempFolder scratch = new();

    [Theory]
    [InlineData("lp")]
    [InlineData("mps")]
    public void The_written_model_of_a_random_plant_has_the_plans_objective(string format)
    {
        for (var seed = 0; seed < 12; seed++)
        {
            AssertSolvesAlike(GeneratedTables.Network(seed, setups: seed % 2 == 0), $"--model-format {format}");
        }
    }

    [Theory]
    [InlineData("lp", "--method deterministic --safety-stock sigma")]
    [InlineData("lp", "--method deterministic --expected-shortage")]
    [InlineData("lp", "--scenarios 3 --whole-units")]
    [InlineData("lp", "--scenarios 4 --risk mad --risk-limit 5 --cases")]
    [InlineData("mps", "--scenarios 4 --risk variance --risk-limit 50")]
    [InlineData("mps", "--scenarios 4 --risk cvar")]
    public void The_written_model_holds_the_rules_that_a_search_adds(string format, string flags)
    {
        var uncertain = Tables
            .Bolts.WithLine(25)
            .With("forecasts", "period,item,quantity,std_dev", "1,bolt,10,3", "2,bolt,20,6", "3,bolt,30,9");

        AssertSolvesAlike(uncertain, $"--model-format {format} {flags}");
    }

    [Fact]
    public void The_written_model_holds_lots_ages_and_orders()
    {
        var food = Tables
            .InFolder(Repository.Example("food"))
            .With("settings", "name,value", "current_period,2027-W02", "horizon,3");

        AssertSolvesAlike(food, "--model-format lp --method deterministic");
    }

    [Fact]
    public void The_written_model_keeps_reserves_minimal()
    {
        var history = Enumerable.Range(1, 8).Select(period => $"{period},bolt,{10 + period * 7 % 13}");
        var tables = Tables
            .Bolts.WithLine(25)
            .Without("forecasts")
            .With("settings", "name,value", "current_period,9", "horizon,3")
            .With("demand_history", ["period,item,quantity", .. history]);

        Assert.Contains("one_anchor(1)", AssertSolvesAlike(tables, "--model-format lp --scenarios 3 --families 1"));
    }

    [Theory]
    [InlineData("lp")]
    [InlineData("mps")]
    public void No_name_of_the_users_breaks_the_file_or_takes_the_place_of_another(string format)
    {
        var endless = new string('x', 199);
        string[] items = ["a b", "a-b", "a_b#2", "1e5: <= +\\", "End", "crème", "螺栓", $"{endless}1", $"{endless}2"];
        var tables = Tables
            .None.With("settings", "name,value", "current_period,2026-01", "horizon,1")
            .With("items", ["item,price", .. items.Select((item, index) => $"{item},{10 + index}")])
            .With("operations", ["operation,item,unit_cost", .. items.Select(item => $"{item},{item},1")])
            .With("forecasts", ["period,item,quantity", .. items.Select(item => $"2026-01,{item},5")]);

        var text = AssertSolvesAlike(tables, $"--model-format {format}");

        Assert.Contains("balance(a_b,2026_01)", text);
        Assert.Contains("start(a_b#2,2026_01)", text);
        Assert.Contains("stock(cru00E8me,2026_01)", text);
        Assert.Contains("sell(u87BAu6813,2026_01)", text);
    }

    [Fact]
    public void A_plan_has_no_model_unless_it_is_asked_for() => Assert.Null(Tables.Bolts.Plan().Plan.Model);

    public void Dispose() => scratch.Dispose();

    private static double OptimumOf(string file)
    {
        var highs = Highs_create();
        try
        {
            Assert.NotEqual(Error, Highs_setStringOptionValue(highs, "output_flag", "false"));
            Assert.NotEqual(Error, Highs_setStringOptionValue(highs, "threads", "1"));
            Assert.NotEqual(Error, Highs_setStringOptionValue(highs, "mip_rel_gap", "0"));
            Assert.NotEqual(Error, Highs_readModel(highs, file));
            Assert.NotEqual(Error, Highs_run(highs));
            Assert.Equal(ModelStatus.Optimal, Highs_getModelStatus(highs));
            return Highs_getObjectiveValue(highs);
        }
        finally
        {
            Highs_destroy(highs);
        }
    }

    private string AssertSolvesAlike(Tables tables, string flags)
    {
        var plan = tables.Plan($"{flags} --gap 0").Plan;
        Assert.NotNull(plan.Model);
        var file = scratch[ModelFile.NameFor(plan.Model.Format)];
        File.WriteAllText(file, plan.Model.Text);

        Assert.Equal(plan.Objective, OptimumOf(file), 1e-5 * (1 + Math.Abs(plan.Objective)));
        return plan.Model.Text;
    }
}
