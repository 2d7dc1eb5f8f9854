namespace Planwright.SafetyStock.Placement;

/// <summary>A step of the supply chain that may hold safety stock. Its index in the network's list is its id.</summary>
/// <param name="LeadTime">How long the stage takes once it has all its inputs.</param>
/// <param name="Weight">Holding cost times spread: the cost of covering one period of demand.</param>
/// <param name="MaxServiceTime">The longest service time that its customers accept, if there is one.</param>
/// <param name="Suppliers">The stages that feed it, without repeats.</param>
internal sealed record ChainStage(double LeadTime, double Weight, double? MaxServiceTime, IReadOnlyList<int> Suppliers);
