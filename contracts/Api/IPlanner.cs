namespace Planwright.Contracts.Api;

/// <summary>What a client can ask of the platform, whether that runs in this process or behind a URL.</summary>
internal interface IPlanner
{
    /// <summary>Checks CSV files, or a zip of them, and stores nothing.</summary>
    Task<CheckReport> CheckAsync(IReadOnlyList<NamedFile> files, CancellationToken cancellation);

    Task<UploadResult> UploadAsync(string name, IReadOnlyList<NamedFile> files, CancellationToken cancellation);

    Task<RunInfo> StartAsync(RunRequest request, CancellationToken cancellation);

    /// <summary>Waits up to <paramref name="wait"/> for the run to end or to pass <paramref name="afterRevision"/>.</summary>
    Task<RunInfo> FollowAsync(Guid run, int afterRevision, TimeSpan wait, CancellationToken cancellation);

    Task<RunInfo> CancelAsync(Guid run, CancellationToken cancellation);

    /// <summary>One result file of a run that has succeeded. <c>summary.json</c> lists them all.</summary>
    Task<NamedFile> FetchAsync(Guid run, string file, CancellationToken cancellation);
}
