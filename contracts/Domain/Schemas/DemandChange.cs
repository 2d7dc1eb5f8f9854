using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Schemas;

/// <summary>What becomes of each market's rows.</summary>
/// <param name="Position">A market's new position, from its old one.</param>
/// <param name="Factor">What its quantities are multiplied by, from its old position.</param>
internal sealed record DemandChange(Func<int, int> Position, Func<int, double> Factor)
{
    public Demand Of(Demand row) =>
        row with
        {
            Market = Position(row.Market),
            Quantity = Factor(row.Market) * row.Quantity,
        };

    public Forecast Of(Forecast row) =>
        row with
        {
            Market = Position(row.Market),
            Quantity = Factor(row.Market) * row.Quantity,
            StdDev = Factor(row.Market) * row.StdDev,
        };
}
