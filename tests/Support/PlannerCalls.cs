using System.Text;
using Planwright.Contracts.Api;

namespace Planwright.Tests.Support;

internal static class PlannerCalls
{
    public static async Task<RunInfo> StartAsync(
        this IPlanner planner,
        Tables tables,
        string flags = "",
        RunCommand command = RunCommand.Plan
    )
    {
        var upload = await planner.UploadAsync($"test-{Guid.NewGuid():N}", tables.Files, CancellationToken.None);
        var options = new OptionDictionary(Planning.Flags(flags));
        var dataset = upload.Dataset ?? throw new InvalidDataException(string.Join('\n', upload.Faults));
        return await planner.StartAsync(
            new RunRequest(dataset.Name, command, Options: options),
            CancellationToken.None
        );
    }

    /// <summary>Follows a run until it ends, or until <paramref name="reached"/> holds.</summary>
    public static async Task<RunInfo> FollowAsync(
        this IPlanner planner,
        RunInfo run,
        Func<RunInfo, bool>? reached = null
    )
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(30));
        while (run.Status == RunStatus.Running && reached?.Invoke(run) != true)
        {
            run = await planner.FollowAsync(run.Id, run.Revision, TimeSpan.FromSeconds(10), limit.Token);
        }

        return run;
    }

    public static async Task<string> ReadAsync(this IPlanner planner, RunInfo run, string file) =>
        Encoding.UTF8.GetString((await planner.FetchAsync(run.Id, file, CancellationToken.None)).Content.Span);
}
