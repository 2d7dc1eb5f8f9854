using Microsoft.AspNetCore.Mvc;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;

namespace Planwright.Gateway.Http;

/// <summary>The parameters of every route that replaces data.</summary>
internal sealed record ChangeQuery(
    [FromQuery(Name = ChangeQuery.DryRunName)] bool? DryRun,
    [FromQuery(Name = "based_on")] int? BasedOn
)
{
    public const string DryRunName = "dry_run";

    public ChangeTerms Terms() => new(DryRun == true, BasedOn);

    /// <exception cref="PlanwrightException">The change was asked for, and only a preview came of it.</exception>
    public void RequireDone(ChangePreview? preview)
    {
        if (preview is not null && DryRun != true)
        {
            throw PlanwrightException.Conflict(
                $"The change is based on version {BasedOn}, but the latest is {preview.BasedOn}. Nothing was stored."
            );
        }
    }
}
