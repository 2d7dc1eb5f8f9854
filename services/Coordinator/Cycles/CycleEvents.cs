using Planwright.Common.Workflow;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Supply;

namespace Planwright.Coordinator.Cycles;

/// <summary>Something that happened to a dataset's review cycle.</summary>
internal interface ICycleEvent;

internal sealed record VersionArrived(DatasetVersioned Versioned) : ICycleEvent;

/// <param name="BasedOn">The revision of the policy that must still stand.</param>
internal sealed record PolicySet(ReviewPolicy Policy, string By, int? BasedOn = null) : ICycleEvent;

internal sealed record ReviewRequested(string By) : ICycleEvent;

internal sealed record ApprovalRequested(ReviewedPlan Plan, string By) : ICycleEvent;

/// <param name="BasedOn">The version that must still be the latest.</param>
/// <param name="Plan">The plan that must still be the approved one.</param>
internal sealed record CloseRequested(Period Period, string By, int? BasedOn = null, Guid? Plan = null) : ICycleEvent;

/// <summary>A review or close has ended, however it did.</summary>
internal sealed record RunFinished(Run Run) : ICycleEvent;

internal sealed record WhatIfRecorded(WhatIfInfo WhatIf) : ICycleEvent;

internal sealed record TimePassed : ICycleEvent;
