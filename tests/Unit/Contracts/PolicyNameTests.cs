using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Options;

namespace Planwright.Tests.Unit.Contracts;

public class PolicyNameTests
{
    [Fact]
    public void Two_policies_cannot_share_a_name() =>
        Assert.StartsWith(
            "Policy \"lean\" is given twice.",
            Refusal(RunCommand.Backtest, "lean: --method stochastic", "lean: --method deterministic")
        );

    [Fact]
    public void A_sweep_cannot_repeat_a_value() =>
        Assert.StartsWith(
            "Policy \"sigma, z 1\" is given twice.",
            Refusal(RunCommand.Frontier, "sigma: --safety-stock sigma --z 1,1")
        );

    private static string Refusal(RunCommand command, params string[] policies) =>
        Assert
            .Throws<PlanwrightException>(() =>
                Policies.Resolve(command, new Dictionary<string, string>(), [.. policies.Select(Policies.Parse)])
            )
            .Failure.Cause;
}
