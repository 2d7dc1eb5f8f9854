namespace Planwright.Contracts;

/// <summary>An expected way for work to end, with a cause that is written for the user.</summary>
internal sealed class RunFailedException(Failure failure) : Exception(failure.Cause)
{
    public RunFailedException(FailureKind kind, string cause, params IReadOnlyList<string> details)
        : this(new Failure(kind, cause, details))
    {
    }

    public Failure Failure { get; } = failure;

    public static RunFailedException BadInput(string cause, params IReadOnlyList<string> details) =>
        new(FailureKind.BadInput, cause, details);
}
