using System.Text;
using System.Text.Json;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Results;

/// <summary>The files of a result. Each is rendered only when it is asked for.</summary>
internal sealed class ResultFiles
{
    private static readonly JsonSerializerOptions Indented = new(Json.Options) { WriteIndented = true, NewLine = "\n" };

    private readonly OrderedDictionary<string, Func<byte[]>> files = [];

    public ResultFiles(RunResult result)
    {
        files[RunSummary.FileName] = () => [.. JsonSerializer.SerializeToUtf8Bytes(Summaries.Of(result, [.. files.Keys]), Indented), (byte)'\n'];
        files["report.html"] = () => Encoding.UTF8.GetBytes(Report.Render(result));
        foreach (var table in (Table[])[.. PlanTables.Of(result), .. TargetTables.Of(result), .. ScenarioTables.Of(result)])
        {
            files[$"{table.Name}.csv"] = table.ToCsv;
        }
    }

    public NamedFile Render(string name) => files.TryGetValue(name, out var render)
        ? new NamedFile(name, render())
        : throw new RunFailedException(FailureKind.NotFound, $"The run has no file {name.Quoted()}. It has {files.Keys.Listed(most: files.Count)}.");
}
