using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Evaluation.Recommending;

/// <summary>
/// The policies that fit a dataset and the user's wishes, cheapest first, since the last may not finish in time.
/// </summary>
internal static class CandidatePolicies
{
    private const int FewestProductsForFamilies = 4;

    private static readonly double[] SafetyFactors = [0.5, 1, 1.5, 2, 3];
    private static readonly int[] ShortageFactors = [20, 100, 500];

    /// <summary>What planners do today. They are the yardstick, and always run to their end.</summary>
    public static IReadOnlyList<Policy> Deterministic { get; } =
    [
        Policies.Parse("deterministic: --method deterministic"),
        .. SafetyFactors.Select(z =>
            Policies.Parse($"deterministic, z {z}: --method deterministic --safety-stock sigma --z {z}")
        ),
    ];

    public static List<Policy> For(Dataset dataset, RunOptions options)
    {
        var network = dataset.Network;
        var reacts = dataset.Settings.OrdersKnown || network.Operations.Any(operation => operation.ToOrder);
        var canReserve =
            !reacts
            && network.Resources.Count > 0
            && network.Markets.Count >= FewestProductsForFamilies
            && dataset.ProductionHistory.Count == 0;
        var shyOfShortage = ShortageFactors.Select(factor =>
            $"stochastic, shortage factor {factor}: --method stochastic --shortage-factor {factor}"
        );
        string[] stochastic =
        [
            .. When(OptionRules.SuitAdaptive(options), "adaptive: --method adaptive"),
            "stochastic: --method stochastic",
            .. When(reacts, "multistage: --method multistage --tree all,1,1"),
            .. When(reacts, "multistage, pooled seasons: --method multistage --tree all,1,1 --pool-seasons"),
            "stochastic, normal: --method stochastic --distribution normal",
            "stochastic, empirical: --method stochastic --distribution empirical",
            "stochastic, from demand: --method stochastic --uncertainty demand",
            .. When(options.ServiceLevel is not null, [.. shyOfShortage]),
            .. When(canReserve, "stochastic, 4 families: --method stochastic --families 4 --gap 0.005"),
            .. When(
                !reacts,
                "multistage, pooled seasons: --method multistage --tree all,1,1 --pool-seasons --terminal-value"
            ),
            .. When(reacts, "two-stage, terminal value: --method multistage --tree all --terminal-value"),
        ];
        var all = Deterministic.Concat(stochastic.Select(Policies.Parse)).ToList();
        return options.MaxNervousness is null ? all : [.. all, .. Frozen(all, dataset.Settings.Horizon)];

        static string[] When(bool applies, params string[] policies) => applies ? policies : [];
    }

    /// <summary>The surest way to a calm plan is to freeze the start of it.</summary>
    private static IEnumerable<Policy> Frozen(List<Policy> policies, int horizon) =>
        from periods in new[] { horizon / 4, horizon / 2, horizon - 1 }.Where(periods => periods > 0).Distinct()
        from policy in policies.Where(policy => policy.Name is "deterministic, z 1" or "adaptive" or "stochastic")
        select new Policy(
            $"{policy.Name}, {periods} frozen",
            Policies.Merge([.. policy.Options, new("freeze-production", $"{periods}")])
        );
}
