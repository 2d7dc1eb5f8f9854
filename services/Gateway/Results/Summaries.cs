using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;

namespace Planwright.Gateway.Results;

internal static class Summaries
{
    public static RunSummary Of(RunResult result, IReadOnlyList<string> files)
    {
        var (run, plan, evaluation) = (result.Run, result.Plan, result.Evaluation);
        var (placement, missed) = (plan is null ? result.Targets?.Placement : null, evaluation?.MissedTargets);
        return new RunSummary
        {
            Command = run.Command,
            Status = plan?.Status ?? placement?.Status,
            Method = plan is null ? null : result.Outlook.Method,
            Objective = plan?.Objective,
            Cost = placement?.Cost,
            Bound = plan?.Bound ?? placement?.Bound,
            Profit = evaluation?.Accounts.Profit,
            ServiceLevel = evaluation?.ServiceLevel,
            Scenarios = result.HasScenarios ? result.Tree.Scenarios.Count : null,
            ScenarioBasis = result.HasScenarios ? result.Outlook.Basis : null,
            Seconds = (run.EndedAt - run.StartedAt)?.TotalSeconds ?? 0,
            Iterations = run.Terminated is null ? null : run.Iterations.Count,
            Terminated = run.Terminated,
            Converged = result.Outlook.Method == Method.Prodinv ? run.Terminated == true && missed is null : null,
            MissedTargets = missed?.Misses.OrderByDescending(miss => miss.Target - miss.Stock).DistinctBy(miss => miss.Points[0])
                .Select(miss => Describe(result, miss)).ToList(),
            ShortResources = missed?.FullResources.Select(resource => result.Network.Resources[resource].Name).ToList(),
            UnderNormalDemand = evaluation?.UnderNormalDemand,
            Accounts = evaluation?.Accounts,
            WorstScenarioProfit = evaluation?.ScenarioProfits.Min(),
            BestScenarioProfit = evaluation?.ScenarioProfits.Max(),
            CurrentPeriod = result.Tree.Start,
            Horizon = result.Tree.Periods,
            Solver = plan?.Engine,
            Notes = run.Notes,
            Warnings = run.Warnings,
            Run = run.Id,
            Dataset = run.Dataset,
            DatasetVersion = run.Version,
            Options = run.Options,
            ProductVersion = run.ProductVersion,
            Files = files,
        };
    }

    private static MissedTargetInfo Describe(RunResult result, MissedTarget miss)
    {
        var point = result.Network.Points[miss.Points[0]];
        return new(result.ItemName(point.Item), miss.Points.Count == 1 ? point.Site : null, result.Tree.Start + miss.Period, miss.Target, miss.Stock);
    }
}
