using Planwright.Contracts.Text;

namespace Planwright.Contracts;

/// <summary>Why a run or request ended without a result.</summary>
internal sealed record Failure(FailureKind Kind, string Cause, IReadOnlyList<string> Details)
{
    /// <param name="what">Ends the sentence "The solver service ...".</param>
    public static Failure Of(ServiceName service, string what) =>
        new(FailureKind.ServiceFailed, $"The {service.Spelt()} service {what}", []);
}

internal enum FailureKind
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
}
