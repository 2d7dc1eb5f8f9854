namespace Planwright.Contracts.Supply;

internal enum ProposalKind
{
    Buy,
    Make,
    Ship,
}

internal static class ProposalKinds
{
    /// <summary>What one unit of a start is worth: its own cost, and that of its inputs.</summary>
    /// <param name="costs">The cheapest, by stock point.</param>
    public static double UnitValue(this Operation operation, Period start, double[] costs) =>
        operation.UnitCost + operation.InputsIn(start).Sum(input => input.Quantity * costs[input.Point]);

    /// <summary>
    /// With no supplier, input or resource to go by, an operation buys, unless its name says that it makes.
    /// </summary>
    public static ProposalKind KindOf(this Network network, Operation operation) =>
        operation switch
        {
            _ when network.OriginOf(operation) is not null => ProposalKind.Ship,
            { Supplier: not null } => ProposalKind.Buy,
            { Inputs.Count: > 0 } or { Loads.Count: > 0 } => ProposalKind.Make,
            _ when operation.Name.StartsWith("make", StringComparison.OrdinalIgnoreCase) => ProposalKind.Make,
            _ => ProposalKind.Buy,
        };
}
