using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Options;

internal enum RiskMeasure
{
    Variance,
    Semivariance,
    Mad,
    MaxDeviation,
    Cvar,
    UnmetDemand,
}

/// <param name="Item">For unmet demand, the one item that counts.</param>
internal sealed record RiskChoice(RiskMeasure Measure, string? Item = null)
{
    public static RiskChoice? TryParse(string text) => text.Split(':', 2) is var parts && Choice.Find<RiskMeasure>(parts[0]) is { } measure
        && (parts.Length == 1 || measure == RiskMeasure.UnmetDemand) ? new(measure, parts.ElementAtOrDefault(1)) : null;

    public bool IsSquared() => Measure is RiskMeasure.Variance or RiskMeasure.Semivariance;

    /// <summary>Whether it can be lowered by earning less in good scenarios.</summary>
    public bool IsDeviation() => Measure is not (RiskMeasure.Cvar or RiskMeasure.UnmetDemand);

    /// <summary>The markets whose unmet demand counts.</summary>
    public List<int> Markets(Network network) => Item is null || network.Items.Any(item => item.Name == Item)
        ? [.. network.Markets.Index().Where(market => Item is null || network.Items[market.Item.Item].Name == Item).Select(market => market.Index)]
        : throw RunFailedException.BadInput($"--risk names the item {Item.Quoted()}, which the dataset does not have.");

    public override string ToString() => Measure.Spelt() + (Item is null ? "" : $":{Item}");
}
