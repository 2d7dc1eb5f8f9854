using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Planwright.Contracts.Api;
using Planwright.Gateway.Operations;

namespace Planwright.Gateway.Http;

internal static class ExpectedFeedRoutes
{
    public static void Map(RouteGroupBuilder dataset)
    {
        dataset
            .MapGet("/expected-feeds", (string name, ExpectedFeedOperations feeds, CancellationToken cancellation) =>
                feeds.GetAsync(name, cancellation)
            )
            .WithName("GetExpectedFeeds")
            .WithSummary("Says how often each table is to be fed.");
        dataset
            .MapPut(
                "/expected-feeds",
                (string name, ExpectedFeeds expected, ExpectedFeedOperations feeds, CancellationToken cancellation) =>
                    feeds.SetAsync(name, expected, cancellation)
            )
            .WithName("SetExpectedFeeds")
            .WithSummary("Sets how often each table is to be fed. A feed that is silent for longer is a trouble.");
    }
}
