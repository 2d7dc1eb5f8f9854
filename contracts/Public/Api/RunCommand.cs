using Planwright.Contracts.Text;

namespace Planwright.Contracts.Api;

public enum RunCommand
{
    Plan,
    Scenarios,
    SafetyStock,
    Families,
    Backtest,
    Frontier,
    Recommend,

    /// <summary>Books a period and rolls the dataset on. Only a dataset's review cycle starts it.</summary>
    Close,
}

internal static class RunCommands
{
    /// <summary>What the command's result is called.</summary>
    public static string Noun(this RunCommand command, string? purpose = null) =>
        purpose == RunPurposes.Forecast ? "Forecast"
        : purpose == RunPurposes.Promise ? "Promise"
        : purpose == RunPurposes.Capacity ? "Capacity study"
        : command == RunCommand.Recommend ? "Recommendation"
        : command.Title();

    /// <summary>Whether the command replays policies that the user names.</summary>
    public static bool IsBacktest(this RunCommand command) => command is RunCommand.Backtest or RunCommand.Frontier;
}
