using System.Diagnostics;
using System.Runtime.CompilerServices;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;

namespace Planwright.Common.Workflow;

/// <summary>Finds each stage's one declaration.</summary>
internal static class Stages
{
    private static readonly Dictionary<Stage, StageDefinition> Definitions = PlanStages
        .All.Concat(BacktestStages.All)
        .Concat(CloseStages.All)
        .ToDictionary(definition => definition.Stage);

    public static StageDefinition Of(Stage stage) => Definitions[stage];

    /// <summary>The commands that the run is waiting for an answer to.</summary>
    public static IReadOnlyList<IStepCommand> Commands(Run run) => Of(run.Stage).Commands(run);

    public static ServiceName Worker(Stage stage) => Of(stage).Worker;

    public static Stage First(RunSpecification order) =>
        order switch
        {
            { Measures: not null } => Stage.MeasuringCapacity,
            { Command: RunCommand.Close } => Stage.Booking,
            { Command: RunCommand.Recommend } or { Policies.Count: > 0 } => Stage.DesigningBacktest,
            { Basis: not null } => Stage.Promising,
            _ => Stage.BuildingScenarios,
        };

    /// <summary>What an earlier stage has put on the run.</summary>
    public static T Needed<T>(T? value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : struct => value ?? throw Missing(name);

    public static T Needed<T>(T? value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : class => value ?? throw Missing(name);

    private static UnreachableException Missing(string name) => new($"A run reached a stage without {name}.");
}
