using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Text;

namespace Planwright.Gateway;

/// <summary>From what the services say to each other, which may change, to what the API promises, which may not.</summary>
internal static class ApiMapping
{
    public static List<Finding> ToApi(this IEnumerable<FindingRecord> findings) => [.. findings.Select(ToApi)];

    public static DatasetVersion ToApi(this VersionRecord version) =>
        new(version.Name, version.Version, version.Sha256, DateTimeOffset.FromUnixTimeMilliseconds(version.CreatedAtMs));

    public static RunInfo ToApi(this RunRecord run) => new(
        Guid.Parse(run.Order.Id),
        Choice.Parse<RunCommand>(run.Order.Command),
        run.Order.Dataset,
        run.Order.Version,
        new SortedDictionary<string, string>(run.Order.Options, StringComparer.Ordinal),
        run.Revision,
        Choice.Parse<RunStatus>(run.Status),
        [.. run.Notes],
        [.. run.Warnings],
        DateTimeOffset.FromUnixTimeMilliseconds(run.StartedAtMs),
        run.ProductVersion)
    {
        Stage = run.Stage is "" ? null : run.Stage,
        Progress = run.Progress is "" ? null : run.Progress,
        Failure = run.Failure is { } failure
            ? new Failure(Choice.Parse<FailureKind>(failure.Kind), failure.Cause, [.. failure.Details])
            : null,
        EndedAt = run.EndedAtMs == 0 ? null : DateTimeOffset.FromUnixTimeMilliseconds(run.EndedAtMs),
        Iterations = [.. run.Iterations.Select((each, index) => new IterationInfo(index + 1, each.Objective, each.Movement))],
        Terminated = run.Terminated,
    };

    private static Finding ToApi(FindingRecord finding) =>
        new(finding.Table, finding.HasRow ? finding.Row : null, finding.HasColumn ? finding.Column : null, finding.Cause, finding.Mend);
}
