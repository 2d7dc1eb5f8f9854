using Planwright.Contracts.Api;
using Planwright.Evaluation.Explaining;
using Planwright.Gateway.Results;

namespace Planwright.Tests.Unit.Gateway;

internal static class PlanResults
{
    public static RunResult Result(this Tables tables, string flags = "") => tables.Plan(flags).Result(flags);

    /// <summary>A plan as the Gateway would load it.</summary>
    public static RunResult Result(this Planned planned, string flags = "")
    {
        var options = Planning.Options(flags);
        var run = new RunInfo(
            Guid.Empty,
            RunCommand.Plan,
            "plant",
            1,
            new Dictionary<string, string>(),
            1,
            RunStatus.Succeeded,
            [],
            [],
            default,
            ""
        );
        var explainer = new Explainer(
            planned.Dataset,
            planned.Uncertainty.Tree,
            planned.Plan,
            planned.Evaluation,
            options
        );
        return new RunResult(run, options, planned.Dataset, planned.Uncertainty)
        {
            Plan = planned.Plan,
            Evaluation = explainer.Explained(),
        };
    }
}
