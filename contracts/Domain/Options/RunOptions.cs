using System.Globalization;
using System.Text.Json.Serialization;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Options;

/// <summary>
/// How to plan. A null choice is left to the run, which says what it chose. <see cref="OptionCatalogue"/> describes each.
/// </summary>
internal sealed record RunOptions
{
    public Method? Method { get; init; }

    public double Gap { get; init; } = 1e-4;

    /// <summary>In seconds.</summary>
    public double TimeLimit { get; init; } = 300;

    public int Seed { get; init; }

    public Engine? Solver { get; init; }

    public bool ServeAll { get; init; }

    public bool WholeUnits { get; init; }

    public double? ShortageFactor { get; init; }

    public SafetyStockRule SafetyStock { get; init; }

    public double? Z { get; init; }

    public double? Quantile { get; init; }

    public bool ExpectedShortage { get; init; }

    public int MaxIterations { get; init; } = 50;

    public double Tolerance { get; init; } = 1e-3;

    public double? Rho { get; init; }

    public UncertaintyKind? Uncertainty { get; init; }

    public Distribution? Distribution { get; init; }

    public int Scenarios { get; init; } = 8;

    public int Families { get; init; }

    public FamilyShares FamilyWeights { get; init; } = new(1, 1, 1);

    public int FreezeProduction { get; init; }

    public int FreezeMaterials { get; init; }

    public double CapacityFactor { get; init; } = 1;

    public int? History { get; init; }

    public BaselineKind? Baseline { get; init; }

    public string? Tree { get; init; }

    public bool NoSeasonality { get; init; }

    public bool PoolSeasons { get; init; }

    public bool TerminalValue { get; init; }

    public ShortfallSource? Shortfalls { get; init; }

    public PlantLink Link { get; init; }

    public bool MatchProbabilities { get; init; }

    public double? ViolationCost { get; init; }

    public RiskChoice? Risk { get; init; }

    public double? RiskLimit { get; init; }

    public double CvarLevel { get; init; } = 0.9;

    public int? Points { get; init; }

    public bool Cases { get; init; }

    public double? MoveCost { get; init; }

    public bool SimOpt { get; init; }

    public int Trials { get; init; } = 600;

    /// <summary>In seconds.</summary>
    public double Budget { get; init; } = 120;

    public double? ServiceLevel { get; init; }

    public double? MaxNervousness { get; init; }

    public Period? From { get; init; }

    public Period? To { get; init; }

    public int? Episode { get; init; }

    public TrainingKind Training { get; init; }

    public bool IsolateEpisodes { get; init; }

    public bool Regret { get; init; }

    [JsonIgnore]
    public int LongestFreeze => Math.Max(FreezeProduction, FreezeMaterials);

    [JsonIgnore]
    public SafetyStockRule TargetRule => Method == Options.Method.Prodinv ? SafetyStockRule.GuaranteedService : SafetyStock;

    /// <summary>Whether targets and plan are revised in turn until they settle.</summary>
    [JsonIgnore]
    public bool Loops => Method == Options.Method.Prodinv || SafetyStock == SafetyStockRule.CriticalRatio;

    /// <summary>The options for one plain plan.</summary>
    public RunOptions WithoutStudies() => this with { Risk = null, RiskLimit = null, Points = null, Cases = false, SimOpt = false };

    /// <summary>The branches of each level of a multistage tree; null for one per observation.</summary>
    public IReadOnlyList<int?> Branching() =>
    [
        .. (Tree ?? "all,1,1").Split(',')
            .Select(level => int.TryParse(level, CultureInfo.InvariantCulture, out var branches) ? branches : (int?)null),
    ];

    /// <summary>Unless it is given, a hundred times what any unit sells for or costs.</summary>
    public double ViolationCostIn(Network network)
    {
        var sales = network.Items.Select((_, item) => network.ValueOfSale(item));
        var costs = network.Operations.Select(operation => operation.UnitCost);
        return ViolationCost ?? 100 * sales.Concat(costs).Append(1).Max();
    }

    /// <summary>The dataset with the costs, capacities and history that these options override.</summary>
    public Dataset AppliedTo(Dataset dataset) =>
        dataset.WithCapacityTimes(CapacityFactor).WithShortageCosts(ShortageFactor).WithLatestHistory(History);
}
