namespace Planwright.Contracts;

/// <summary>An expected way for work to end, with a cause that is written for the user.</summary>
public sealed class RunFailedException(Failure failure) : Exception(failure.Cause)
{
    public RunFailedException(FailureKind kind, string cause, params IReadOnlyList<string> details)
        : this(new Failure(kind, cause, details))
    {
    }

    public Failure Failure { get; } = failure;

    internal static RunFailedException NotFound(string cause) => new(FailureKind.NotFound, cause);

    internal static RunFailedException Conflict(string cause) => new(FailureKind.Conflict, cause);

    internal static RunFailedException BadInput(string cause, params IReadOnlyList<string> details) =>
        new(FailureKind.BadInput, cause, details);
}
