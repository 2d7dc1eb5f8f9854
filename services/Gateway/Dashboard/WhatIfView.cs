using Planwright.Contracts.Api;
using Planwright.Contracts.Options;

namespace Planwright.Gateway.Dashboard;

/// <summary>A what-if copy with its latest plan, if it has one.</summary>
internal sealed record WhatIfView(DatasetContext Copy, DatasetVersion Latest, PlanView? Plan)
{
    public WhatIfInfo? Origin => Copy.Cycle.WhatIf;

    /// <summary>
    /// Why the difference from a real plan would not be the effect of the what-if; null if it is just that.
    /// </summary>
    public string? WhyNotComparedWith(PlanView real)
    {
        if (Origin is not { } origin)
        {
            return "It is not known from which version of the real data it was copied.";
        }

        if (origin.SourceVersion != real.Run.Version)
        {
            return $"It is a copy of version {origin.SourceVersion}, "
                + $"and the real plan is on version {real.Run.Version}.";
        }

        if (Plan is null)
        {
            return null;
        }

        var expected = Policies.Merge(real.Run.Options.Concat(origin.Request.Options ?? []));
        return Plan.Horizon != real.Horizon ? $"It covers {Plan.Horizon}, and the real plan covers {real.Horizon}."
            : expected.AreSameAs(Plan.Run.Options) ? null
            : "It was planned by another policy than the real plan.";
    }
}
