using System.CommandLine;
using System.Text;
using System.Text.Json;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Host.Commands;

internal sealed class CheckCommand(Terminal terminal)
    : DatasetCommand("check", "List every fault and warning in a dataset", terminal)
{
    protected override Func<CommandContext, Task<int>> Prepare(ParseResult parsed) => CheckAsync;

    private async Task<int> CheckAsync(CommandContext job)
    {
        var report = await job.Planner.CheckAsync(job.Files, job.Cancellation);
        var summary = JsonSerializer.Serialize(report, Json.Indented) + "\n";
        Terminal.List(report.Faults, report.Warnings);
        Terminal.Out.Write(job.AsJson ? summary : Verdict(job.Name, report));
        job.Output?.Write([new NamedFile(RunSummary.FileName, Encoding.UTF8.GetBytes(summary))]);
        return report.Valid ? ExitStatus.Done : ExitStatus.BadInput;
    }

    private static string Verdict(string name, CheckReport report) =>
        $"{name} {(report.Valid ? "can be planned" : "cannot be planned")}: "
        + $"{report.Faults.Count.Counted("fault")}, {report.Warnings.Count.Counted("warning")}.\n"
        + string.Concat(
            report.Rows.Select(table => $"  {table.Key.PadRight(22)}{table.Value.Counted("row").PadLeft(16)}\n")
        );
}
