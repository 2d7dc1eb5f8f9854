namespace Planwright.Contracts.Options;

/// <summary>How options bear on each other.</summary>
internal static class OptionRules
{
    /// <summary>The combinations that cannot work.</summary>
    public static IEnumerable<string> Conflicts(RunOptions options) => Those(
        (options is { ExpectedShortage: true, ServeAll: true },
            "--expected-shortage and --serve-all cannot be combined: under normal demand some sales are always lost."),
        (options is { ExpectedShortage: true, Method: Method.Stochastic },
            "--expected-shortage and --method stochastic cannot be combined: the scenarios already price lost sales."),
        (options is { Method: Method.Prodinv, SafetyStock: not (SafetyStockRule.Given or SafetyStockRule.GuaranteedService) },
            "--method prodinv sets its own targets, by guaranteed service. Leave out --safety-stock."));

    /// <summary>The options that were given but do nothing.</summary>
    public static IEnumerable<string> Idle(RunOptions options) => Those(
        (options is { Z: not null, TargetRule: not SafetyStockRule.Sigma }, "--z has no effect without --safety-stock sigma."),
        (options is { Quantile: not null, TargetRule: not SafetyStockRule.Quantile }, "--quantile has no effect without --safety-stock quantile."),
        (options is { Rho: not null, Loops: false }, "--rho has no effect without --method prodinv or --safety-stock critical-ratio."));

    private static IEnumerable<string> Those(params IEnumerable<(bool Applies, string Text)> rules) =>
        rules.Where(rule => rule.Applies).Select(rule => rule.Text);
}
