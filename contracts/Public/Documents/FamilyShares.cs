namespace Planwright.Contracts.Documents;

/// <summary>
/// Shares of all products, of their demand and of their forecast error; or the weights of those three.
/// </summary>
public sealed record FamilyShares(double Products, double Demand, double Error);
