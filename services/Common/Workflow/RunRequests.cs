using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Requests;

namespace Planwright.Common.Workflow;

/// <summary>The caller chooses the run's id, so that a repeated request starts nothing twice.</summary>
internal sealed record StartRun(RunOrder Order) : ICoordinatorRequest<Run>;

/// <summary>Holds the reply, up to <paramref name="Wait"/>, until the run has ended or is past a revision.</summary>
internal sealed record GetRun(RunId Id, int AfterRevision = 0, TimeSpan Wait = default) : ICoordinatorRequest<Run>;

/// <summary>Newest first.</summary>
internal sealed record ListRuns(Scope Scope, RunCommand? Command, int Limit, int Offset) : ICoordinatorRequest<IReadOnlyList<RunInfo>>;

internal sealed record CancelRun(RunId Id, string By) : ICoordinatorRequest<Run>;
