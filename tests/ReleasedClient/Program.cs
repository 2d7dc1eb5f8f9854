using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.ReleasedClient;

if (args is not [var url, var grpcUrl, var key, var folder])
{
    Console.Error.WriteLine("Give a server's address, its gRPC address, a key and the folder of a dataset.");
    return 2;
}

Expect.Equal("", string.Join(", ", Coverage.UncalledMethods()));

using var client = new PlanwrightClient(url, key);
var files = Directory.GetFiles(folder).Select(path => new NamedFile(Path.GetFileName(path), File.ReadAllBytes(path)));
var journey = new Journey(client);
await journey.UploadAsync([.. files]);
await journey.RunEachCommandAsync();
await journey.FailCancelAndRetryAsync();
await journey.ReviewAndApproveAsync();
await journey.FeedAsync();
await journey.CloseAsync();
var events = await journey.ReadEventsAsync();

using var streams = new Streams(grpcUrl, key);
await streams.WatchAsync(events);
await streams.FeedAsync();

Console.WriteLine("Every call worked.");
return 0;
