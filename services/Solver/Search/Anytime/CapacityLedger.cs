using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Anytime;

/// <summary>What is left of each resource in each period, as starts are booked.</summary>
internal sealed class CapacityLedger(PlanningProblem problem, bool withOvertime)
{
    private readonly double[][] left = Grid.Of(
        problem.Network.Resources.Count,
        problem.Tree.Periods,
        (resource, period) =>
            withOvertime ? problem.Schedule.MostLoad(resource, period) : problem.Schedule.Capacity[resource][period]
    );
    private readonly Dictionary<(int, string?), double> groupTimes = problem
        .Network.SetupGroups()
        .ToDictionary(group => (group.Resource, (string?)group.Name), group => group.SetupTime);
    private readonly Dictionary<(int Resource, string Group, int Period), int> running = [];

    public double Left(int resource, int period) => left[resource][period];

    /// <summary>How much more an operation could start.</summary>
    public double Room(int operation, int period, double started) =>
        problem
            .Network.Operations[operation]
            .Loads.Select(load =>
            {
                var time = left[load.Resource][period] - (started > 0 ? 0 : SetupTime(load, period));
                return time < 0 ? 0
                    : load.PerUnit > 0 ? time / load.PerUnit
                    : double.PositiveInfinity;
            })
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();

    public void Book(int operation, double[] starts)
    {
        foreach (var (period, start) in starts.Index())
        {
            Change(operation, period, 0, start);
        }
    }

    public void Change(int operation, int period, double from, double to)
    {
        var setups = Math.Sign(to) - Math.Sign(from);
        foreach (var load in problem.Network.Operations[operation].Loads)
        {
            var taken = setups > 0 ? SetupTime(load, period) : 0;
            if (load.SetupGroup is { } group)
            {
                running[(load.Resource, group, period)] = Running(load, period) + setups;
            }

            var freed = setups < 0 ? SetupTime(load, period) : 0;
            left[load.Resource][period] -= load.PerUnit * (to - from) + taken - freed;
        }
    }

    private int Running(Load load, int period) =>
        running.GetValueOrDefault((load.Resource, $"{load.SetupGroup}", period));

    /// <summary>What one more setup would take.</summary>
    private double SetupTime(Load load, int period) =>
        load.SetupGroup is null ? load.SetupTime
        : Running(load, period) > 0 ? 0
        : groupTimes[(load.Resource, load.SetupGroup)];
}
