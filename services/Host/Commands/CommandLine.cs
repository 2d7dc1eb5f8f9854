using System.CommandLine;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Options;

namespace Planwright.Host.Commands;

internal static class ExitStatus
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int NoFeasiblePlan = 3;

    public static int Of(FailureKind kind) => kind switch
    {
        FailureKind.BadInput => BadInput,
        FailureKind.NoFeasiblePlan => NoFeasiblePlan,
        _ => Failed,
    };
}

internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken interrupted)
    {
        RunOption[] replaying = [.. OptionCatalogue.Backtest, .. OptionCatalogue.Plan];
        var root = new RootCommand("Plans production and stock for uncertain demand.")
        {
            new CheckCommand(terminal),
            new RunningCommand(RunCommand.Plan, "Make a plan, check it and report on it", OptionCatalogue.Plan, terminal),
            new RunningCommand(RunCommand.Scenarios, "Learn the uncertainty of demand, and build scenarios from it", OptionCatalogue.Scenarios, terminal),
            new RunningCommand(RunCommand.SafetyStock, "Place safety stock in the network at the least cost", OptionCatalogue.Search, terminal),
            new RunningCommand(RunCommand.Families, "Group products into families that can share capacity", OptionCatalogue.Families, terminal),
            new RunningCommand(RunCommand.Backtest, "Replay policies over history, out of sample", replaying, terminal),
            new RunningCommand(
                RunCommand.Frontier, "Draw service against stock for a list of values, as in --z 0,1,2; or, with --risk, profit against risk", replaying, terminal),
            new RunningCommand(
                RunCommand.Recommend, "Find the policy that does best on the dataset's own history", [.. OptionCatalogue.Recommend, .. OptionCatalogue.Search], terminal),
            new CompareCommand(terminal),
            new InitCommand(terminal),
            new ServeCommand(terminal),
        };
        var parsed = root.Parse(arguments is [] ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var command = parsed.CommandResult.Command == root ? "" : $"{parsed.CommandResult.Command.Name} ";
            terminal.Fail(new Failure(FailureKind.BadInput, $"The command cannot be read. See planwright {command}--help.", [.. parsed.Errors.Select(error => error.Message)]));
            return ExitStatus.BadInput;
        }

        try
        {
            var invocation = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(invocation, interrupted);
        }
        catch (Exception error)
        {
            var failure = error is RunFailedException expected ? expected.Failure
                : new Failure(FailureKind.ServiceFailed, interrupted.IsCancellationRequested ? "Stopped. No result was written." : error.Message, []);
            terminal.Fail(failure);
            return ExitStatus.Of(failure.Kind);
        }
    }
}
