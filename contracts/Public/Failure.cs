namespace Planwright.Contracts;

/// <summary>Why a run or request ended without a result.</summary>
public sealed record Failure(FailureKind Kind, string Cause, IReadOnlyList<string> Details);

public enum FailureKind
{
    /// <summary>The user can mend it, in the dataset or the options.</summary>
    BadInput,
    NoFeasiblePlan,
    OutOfTime,
    ServiceFailed,

    /// <summary>The request names a dataset, run or file that does not exist.</summary>
    NotFound,

    /// <summary>The request is for a result of a run that has none, or none yet.</summary>
    NoResult,

    /// <summary>The request does not fit how things stand, as when an older plan is approved.</summary>
    Conflict,
    NotSignedIn,

    /// <summary>The caller lacks the role.</summary>
    Forbidden,

    /// <summary>A limit on requests or queued runs is reached. The same request may succeed later.</summary>
    TooBusy,
}
