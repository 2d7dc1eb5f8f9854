namespace Planwright.Contracts;

/// <summary>A refusal, or an expected way for work to end, with a cause that is written for the user.</summary>
public sealed class PlanwrightException(Failure failure) : Exception(failure.Cause)
{
    public PlanwrightException(FailureKind kind, string cause, params IReadOnlyList<string> details)
        : this(new Failure(kind, cause, details)) { }

    public Failure Failure { get; } = failure;

    internal static PlanwrightException NotFound(string cause) => new(FailureKind.NotFound, cause);

    internal static PlanwrightException Conflict(string cause) => new(FailureKind.Conflict, cause);

    internal static PlanwrightException BadInput(string cause, params IReadOnlyList<string> details) =>
        new(FailureKind.BadInput, cause, details);
}
