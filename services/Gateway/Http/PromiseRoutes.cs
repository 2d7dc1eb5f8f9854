using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Planwright.Contracts.Api;
using Planwright.Gateway.Operations;

namespace Planwright.Gateway.Http;

internal static class PromiseRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapPost(
                "/datasets/{name}/promise",
                async (
                    string name,
                    PromiseRequest request,
                    PromiseOperations promises,
                    CancellationToken cancellation
                ) => RunRoutes.Started(await promises.StartAsync(name, request, cancellation))
            )
            .WithName("StartPromise")
            .WithSummary(
                "Starts a run that finds when a further order could be delivered. Its answer is its `promise`."
            );
        routes
            .MapPost(
                "/runs/{id:guid}/book",
                (Guid id, BookingRequest request, PromiseOperations promises, CancellationToken cancellation) =>
                    promises.BookAsync(id, request, cancellation)
            )
            .WithName("BookPromise")
            .WithSummary("Adds the deliveries of a promise to the customer orders, once.");
    }
}
