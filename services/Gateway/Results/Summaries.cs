using Planwright.Contracts.Api;

namespace Planwright.Gateway.Results;

internal static class Summaries
{
    public static RunSummary Of(RunResult result, IReadOnlyList<string> files)
    {
        var (run, plan, evaluation) = (result.Run, result.Plan, result.Evaluation);
        return new RunSummary
        {
            Command = run.Command,
            Status = plan?.Status,
            Method = plan is null ? null : result.Outlook.Method,
            Objective = plan?.Objective,
            Bound = plan?.Bound,
            Profit = evaluation?.Accounts.Profit,
            ServiceLevel = evaluation?.ServiceLevel,
            Scenarios = result.Tree.Scenarios.Count,
            ScenarioBasis = result.Outlook.Basis,
            Seconds = (run.EndedAt - run.StartedAt)?.TotalSeconds ?? 0,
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
}
