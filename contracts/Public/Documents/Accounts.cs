namespace Planwright.Contracts.Documents;

/// <summary>Money over the horizon.</summary>
public sealed record Accounts(
    double Revenue,
    double ShortageCost,
    double UnitCost,
    double SetupCost,
    double OvertimeCost,
    double HoldingCost,
    double TargetPenalty,
    double ViolationPenalty = 0,
    double TerminalValue = 0
)
{
    /// <summary>The part of <see cref="ShortageCost"/> that is for demand that waits.</summary>
    public double BackorderCost { get; init; }

    /// <summary>The part of <see cref="ShortageCost"/> that is for late customer orders.</summary>
    public double LateCost { get; init; }

    /// <summary>
    /// Stock that expires, at its cheapest cost. It was paid for when it was made, so profit does not count it again.
    /// </summary>
    public double WriteOffs { get; init; }

    /// <summary>Penalties steer the plan, but nobody pays them, so they are no part of profit.</summary>
    public double Profit => Revenue - ShortageCost - UnitCost - SetupCost - OvertimeCost - HoldingCost;

    internal double Objective() => Profit - TargetPenalty - ViolationPenalty + TerminalValue;

    /// <summary>The parts of profit as they are shown, with costs negative.</summary>
    internal IEnumerable<(string Name, double Amount)> Lines()
    {
        (string Name, double Amount)[] waiting = [("Backorder costs", -BackorderCost), ("Late order costs", -LateCost)];
        return
        [
            ("Revenue", Revenue),
            ("Unit costs", -UnitCost),
            ("Setups", -SetupCost),
            ("Overtime", -OvertimeCost),
            ("Holding", -HoldingCost),
            ("Shortage costs", -Math.Round(ShortageCost - BackorderCost - LateCost, 6)),
            .. waiting.Where(line => line.Amount != 0),
        ];
    }
}
