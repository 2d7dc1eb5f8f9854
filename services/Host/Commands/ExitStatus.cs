using Planwright.Contracts;

namespace Planwright.Host.Commands;

internal static class ExitStatus
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int NoFeasiblePlan = 3;

    public static int Of(FailureKind kind) =>
        kind switch
        {
            FailureKind.BadInput => BadInput,
            FailureKind.NoFeasiblePlan => NoFeasiblePlan,
            _ => Failed,
        };
}
