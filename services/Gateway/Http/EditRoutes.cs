using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Planwright.Contracts.Api;
using Planwright.Gateway.Operations;

namespace Planwright.Gateway.Http;

internal static class EditRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapPost(
                "/edits",
                async (string name, EditRequest request, EditOperations edits, CancellationToken cancellation) =>
                    Outcome(await edits.EditAsync(name, request, cancellation))
            )
            .WithName("EditFigures")
            .WithSummary("Changes forecasts, lead times, lots, prices or capacities, as one version.");
        routes
            .MapGet(
                "/edits",
                (string name, int? limit, int? offset, EditOperations edits, CancellationToken cancellation) =>
                    edits.ListAsync(name, new(limit, offset), cancellation)
            )
            .WithName("ListEdits")
            .WithSummary("Lists who changed what, newest first.");
        routes
            .MapPost(
                "/edits/{version:int}/undo",
                async (string name, int version, EditOperations edits, CancellationToken cancellation) =>
                    Outcome(await edits.UndoAsync(name, version, cancellation))
            )
            .WithName("UndoEdit")
            .WithSummary("Puts back the figures of one edit, and keeps all else that has come since.");
    }

    private static Results<Created<EditInfo>, Ok<EditInfo>> Outcome(EditInfo edit) =>
        edit.Repeat ? TypedResults.Ok(edit) : TypedResults.Created($"/api/v1/datasets/{edit.Dataset}/edits", edit);
}
