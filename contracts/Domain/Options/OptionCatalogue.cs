using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using static Planwright.Contracts.Options.RunOption;

namespace Planwright.Contracts.Options;

/// <summary>
/// Every run option, once. The command line, the settings table and the API all read options through this list.
/// </summary>
internal static class OptionCatalogue
{
    /// <summary>In seconds. The broker's timeout for an unacknowledged message is set above it.</summary>
    public const int LongestTimeLimit = 86_400;

    public static IReadOnlyList<RunOption> Scenarios { get; } =
    [
        OneOf<UncertaintyKind>(
            "uncertainty",
            "What to learn from history [forecast-error, or demand if there is no forecast]",
            (options, value) => options with { Uncertainty = value }
        ),
        OneOf<Distribution>(
            "distribution",
            "How scenarios are drawn [uniform; normal for a given std_dev]",
            (options, value) => options with { Distribution = value }
        ),
        Count("scenarios", "How many scenarios to draw [8]", 1, 10_000, (options, value) =>
            options with
            {
                Scenarios = value,
            }
        ),
        Count(
            "history",
            "Learn only from this many of the latest periods [all]",
            2,
            KnownDemand.LongestHistory,
            (options, value) => options with { History = value }
        ),
        OneOf<BaselineKind>(
            "baseline",
            "The forecast, if the dataset has none [chosen per item; seasonal-mean with --safety-stock quantile]",
            (options, value) => options with { Baseline = value }
        ),
        Tree(
            "tree",
            "The branches of each coming period, which makes the plan multistage [all,1,1]",
            (options, value) => options with { Tree = value }
        ),
        Switch("no-seasonality", "Branch on all past periods as they were", (options, value) =>
            options with
            {
                NoSeasonality = value,
            }
        ),
        Switch(
            "pool-seasons",
            "Branch on all past periods, rescaled to the coming place in the season",
            (options, value) => options with { PoolSeasons = value }
        ),
        OneOf<ShortfallSource>(
            "shortfalls",
            "How output shortfalls are drawn from history [the dataset's own scenarios, else conditional on targets]",
            (options, value) => options with { Shortfalls = value }
        ),
        OneOf<PlantLink>("link", "How plants' shortfalls move together [conditional]", (options, value) =>
            options with
            {
                Link = value,
            }
        ),
        Switch(
            "match-probabilities",
            "Weight shortfall scenarios to match history's moments and quartiles",
            (options, value) => options with { MatchProbabilities = value }
        ),
        Count("seed", "The seed of every random draw [0]", 0, int.MaxValue, (options, value) =>
            options with
            {
                Seed = value,
            }
        ),
    ];

    public static IReadOnlyList<RunOption> Forecast { get; } = [.. Scenarios.Where(option => option.Name == "history")];

    public static IReadOnlyList<RunOption> Search { get; } =
    [
        Number("gap", "Stop within this share of the proven bound [1e-4]", OptionRange.From(0, 1), (options, value) =>
            options with
            {
                Gap = value,
            }
        ),
        Number(
            "time-limit",
            "Seconds after which the best answer comes back with its bound [300]",
            OptionRange.Above(0, LongestTimeLimit),
            (options, value) => options with { TimeLimit = value }
        ),
    ];

    public static IReadOnlyList<RunOption> Families { get; } =
    [
        Count("families", "How many product families share reserved capacity [0]", 0, 100_000, (options, value) =>
            options with
            {
                Families = value,
            }
        ),
        Weights(
            "family-weights",
            "What families should cover: products, demand and forecast error [1,1,1]",
            (options, value) => options with { FamilyWeights = value }
        ),
    ];

    public static IReadOnlyList<RunOption> Risk { get; } =
    [
        new(
            "risk",
            "The measure of risk",
            "measure",
            $"{EnumNames.All<RiskMeasure>().Listed("or")}[:ITEM]",
            (options, text) => RiskChoice.TryParse(text) is { } risk ? options with { Risk = risk } : null
        ),
        Number("risk-limit", "The most of it to accept", new("of any sign", double.IsFinite), (options, value) =>
            options with
            {
                RiskLimit = value,
            }
        ),
        Number(
            "risk-aversion",
            "In place of a limit: the share of the avoidable risk to avoid",
            OptionRange.From(0, 1),
            (options, value) => options with { RiskAversion = value }
        ),
        Number(
            "cvar-level",
            "CVaR is the mean loss in the worst 1 - level of scenarios [0.9]",
            OptionRange.From(0, 0.999),
            (options, value) => options with { CvarLevel = value }
        ),
        Number(
            "violation-cost",
            "The penalty for each unit that a plant cannot run as drawn [100 times the highest price]",
            OptionRange.Above(0, 1e12),
            (options, value) => options with { ViolationCost = value }
        ),
        Switch(
            "cases",
            "Set the deterministic plan, its targets held, free targets and any risk limit side by side",
            (options, value) => options with { Cases = value }
        ),
        Number(
            "move-cost",
            "Let held targets move, at this cost per unit",
            OptionRange.From(0, 1e12),
            (options, value) => options with { MoveCost = value }
        ),
        Switch(
            "sim-opt",
            "Search around the plan, drawing shortfalls again for each trial's targets",
            (options, value) => options with { SimOpt = value }
        ),
        Count("trials", "How many trials --sim-opt makes [600]", 1, 1_000_000, (options, value) =>
            options with
            {
                Trials = value,
            }
        ),
    ];

    public static IReadOnlyList<RunOption> Backtest { get; } =
    [
        APeriod("from", "The first period to replay [a season before the last]", (options, value) =>
            options with
            {
                From = value,
            }
        ),
        APeriod("to", "The last period to replay [the one before the current]", (options, value) =>
            options with
            {
                To = value,
            }
        ),
        Count(
            "episode",
            "Periods after which stock restarts from on_hand [all; a season with other-seasons or --isolate-episodes]",
            1,
            100_000,
            (options, value) => options with { Episode = value }
        ),
        OneOf<TrainingKind>("training", "Which history a policy learns from [expanding]", (options, value) =>
            options with
            {
                Training = value,
            }
        ),
        Switch(
            "isolate-episodes",
            "Warm up for as long as the frozen horizon, and plan for no demand outside the episode",
            (options, value) => options with { IsolateEpisodes = value }
        ),
        Count("points", "How many points a frontier of --risk has [12]", 2, 100, (options, value) =>
            options with
            {
                Points = value,
            }
        ),
        Switch("regret", "Replay each policy in sample too, and report the difference", (options, value) =>
            options with
            {
                Regret = value,
            }
        ),
    ];

    public static IReadOnlyList<RunOption> Plan { get; } =
    [
        MethodOption.Declaration,
        Switch(
            "no-bias-correction",
            "In an adaptive plan, take the forecast as it is, even if its errors repeat",
            (options, value) => options with { NoBiasCorrection = value }
        ),
        .. Scenarios,
        Switch("serve-all", "Allow no lost sales", (options, value) => options with { ServeAll = value }),
        Switch("whole-units", "Start whole units only", (options, value) => options with { WholeUnits = value }),
        Number(
            "shortage-factor",
            "Set each shortage_cost to this multiple of the item's highest holding cost",
            OptionRange.From(0, 1e6),
            (options, value) => options with { ShortageFactor = value }
        ),
        OneOf<SafetyStockRule>(
            "safety-stock",
            "Where stock targets come from [given: the stock table]",
            (options, value) => options with { SafetyStock = value }
        ),
        Number(
            "z",
            "Standard deviations, for sigma [those of the point's service_level]",
            OptionRange.From(0, 100),
            (options, value) => options with { Z = value }
        ),
        Number(
            "quantile",
            "The quantile of past demand, for quantile [the point's service_level]",
            OptionRange.From(0, 1),
            (options, value) => options with { Quantile = value }
        ),
        Switch(
            "expected-shortage",
            "Price the expected lost sales of normal demand into a deterministic plan",
            (options, value) => options with { ExpectedShortage = value }
        ),
        Count("max-iterations", "The most iterations of a loop [50]", 1, 1000, (options, value) =>
            options with
            {
                MaxIterations = value,
            }
        ),
        Number(
            "tolerance",
            "A loop has settled when nothing moves by more than this share [1e-3]",
            OptionRange.Above(0, 1),
            (options, value) => options with { Tolerance = value }
        ),
        Number(
            "rho",
            "The share of the way to the last plan that a loop moves [chosen so that it settles]",
            OptionRange.Above(0, 10),
            (options, value) => options with { Rho = value }
        ),
        Switch("terminal-value", "Learn what stock is worth at the horizon, and count that", (options, value) =>
            options with
            {
                TerminalValue = value,
            }
        ),
        .. Risk,
        .. Families,
        Count(
            "freeze-production",
            "For how many periods the previous plan's production stands [0]",
            0,
            1000,
            (options, value) => options with { FreezeProduction = value }
        ),
        Count("freeze-materials", "For how many periods its orders of materials stand [0]", 0, 1000, (options, value) =>
            options with
            {
                FreezeMaterials = value,
            }
        ),
        Number("capacity-factor", "Multiply every capacity by this [1]", OptionRange.From(0, 1000), (options, value) =>
            options with
            {
                CapacityFactor = value,
            }
        ),
        Switch(
            "measure-capacity",
            "Solve again with more capacity, for its real gains and its share of each shortage",
            (options, value) => options with { MeasureCapacity = value }
        ),
        .. Search,
        OneOf<Engine>("solver", "The optimisation engine [highs where it loads, else glop or scip]", (options, value) =>
            options with
            {
                Solver = value,
            }
        ),
        OneOf<ModelFormat>(
            "model-format",
            "Add the plan's model to the results, as model.lp or model.mps",
            (options, value) => options with { ModelFormat = value }
        ),
    ];

    public static IReadOnlyList<RunOption> Recommend { get; } =
    [
        Number(
            "budget",
            "About how many seconds the race may take [120]",
            OptionRange.Above(0, LongestTimeLimit),
            (options, value) => options with { Budget = value }
        ),
        Number(
            "service-level",
            "Prefer policies that serve at least this share of demand",
            OptionRange.Above(0, 1),
            (options, value) => options with { ServiceLevel = value }
        ),
        Number(
            "max-nervousness",
            "Prefer policies whose plans change by at most this share",
            OptionRange.From(0, 2),
            (options, value) => options with { MaxNervousness = value }
        ),
    ];

    public static IReadOnlyList<RunOption> All { get; } = [.. Plan, .. Backtest, .. Recommend];

    /// <summary>
    /// Finds an option whether it is written <c>time-limit</c>, <c>time_limit</c> or <c>--time-limit</c>.
    /// </summary>
    public static RunOption? Find(string name)
    {
        var wanted = name.TrimStart('-').Replace('_', '-').Replace(' ', '-');
        return All.FirstOrDefault(option => option.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>As they would be typed.</summary>
    public static string AsFlags(IReadOnlyDictionary<string, string> options) =>
        options.Count == 0
            ? "default options"
            : string.Join(' ', options.Select(option => $"--{option.Key} {option.Value}"));

    /// <exception cref="PlanwrightException">
    /// Lists every option that is unknown, has a wrong value, or conflicts with another.
    /// </exception>
    public static RunOptions Parse(IEnumerable<KeyValuePair<string, string>> given, string whose = "The options")
    {
        var options = new RunOptions();
        var applied = new List<string>();
        var faults = new List<string>();
        foreach (var (name, text) in given)
        {
            if (Find(name) is not { } option)
            {
                faults.Add(
                    $"There is no option {name.Quoted()}. "
                        + $"Use {All.Select(known => known.Name).Listed("or", All.Count)}."
                );
            }
            else if (option.Apply(options, text) is { } changed)
            {
                options = changed;
                applied.Add(option.Name);
            }
            else
            {
                faults.Add($"--{option.Name} cannot be {text.Quoted()}. Give {option.Expects}.");
            }
        }

        options = OptionRules.WithImpliedMethod(options, applied);
        faults.AddRange(OptionRules.Conflicts(options));
        return faults.Count == 0 ? options : throw PlanwrightException.BadInput($"{whose} cannot be used.", faults);
    }
}
