namespace Planwright.Common.Workflow;

internal enum Stage
{
    BuildingScenarios,
    Piloting,
    AssigningFamilies,
    SettingTargets,
    Solving,
    Evaluating,
    DesigningBacktest,
    Replaying,
    Scoring,
    Booking,
    Rolling,
}
