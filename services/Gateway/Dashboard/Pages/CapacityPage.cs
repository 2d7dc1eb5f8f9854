using Microsoft.AspNetCore.Http;
using Planwright.Contracts.Documents;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Pages;

internal static class CapacityPage
{
    public static async Task<IResult> ShowAsync(string name, Guid? run, DashboardRequest visit)
    {
        var space = await visit.OpenAsync(name);
        var view = await space.PlanAsync(run);
        Html[] content = view switch
        {
            null => [],
            { Evaluation.Load.Count: 0 } =>
            [
                Ui.Empty("Capacity is unlimited", "Add the tables resources and loads to plan within it."),
            ],
            _ => [Worth(view), CapacitySection.Render(view.Result), FamilySection.Render(view.Result)],
        };
        return await space.ShowAsync(PlanHeading.Around(space, view, "Capacity", Tab.Capacity, content));
    }

    private static Html Worth(PlanView view) =>
        Page.Card(
            "What more capacity is worth",
            SharedTables.Explanations(
                view,
                view.Evaluation.Explanations.Where(each => each.Kind == ExplanationKind.Capacity),
                "No resource is known to hold the plan back."
            )
        );
}
