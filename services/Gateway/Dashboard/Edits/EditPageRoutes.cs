using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace Planwright.Gateway.Dashboard.Edits;

internal static class EditPageRoutes
{
    public static void Map(RouteGroupBuilder dataset)
    {
        dataset.MapGet("/edit", EditPage.ShowAsync);
        dataset.MapPost("/edit", EditActions.SaveCellsAsync).WithFormOptions(valueCountLimit: 2 * EditSheet.MostCells);
        dataset.MapPost("/edit/block", EditActions.SaveBlockAsync);
        dataset.MapPost("/edit/confirm", EditActions.ConfirmAsync);
        dataset.MapPost("/edit/{version:int}/undo", EditActions.UndoAsync);
    }
}
