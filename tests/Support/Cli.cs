using System.Globalization;
using System.Text.Json;
using CsvHelper;
using Planwright.Host.Commands;

namespace Planwright.Tests.Support;

/// <summary>The command line, run inside the test's process.</summary>
internal static class Cli
{
    public static async Task<CliResult> RunAsync(params string[] arguments)
    {
        // A hang fails its test, not the whole suite.
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        var output = new StringWriter();
        var error = new StringWriter();
        var status = await CommandLine.RunAsync(arguments, new Terminal(output, error), limit.Token);
        return new CliResult(status, output.ToString(), error.ToString());
    }

    public static List<Dictionary<string, string>> ReadCsv(string path)
    {
        using var parser = new CsvParser(new StreamReader(path), CultureInfo.InvariantCulture);
        parser.Read();
        var header = parser.Record!;
        var rows = new List<Dictionary<string, string>>();
        while (parser.Read())
        {
            rows.Add(header.Zip(parser.Record!).ToDictionary());
        }

        return rows;
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);
}

internal sealed record CliResult(int Status, string Out, string Error)
{
    public JsonElement Json => JsonElement.Parse(Succeeded().Out);

    public double this[string field] => Json.GetProperty(field).GetDouble();

    public CliResult Succeeded() =>
        Status == 0 ? this : throw new InvalidOperationException($"Exit status {Status}: {Error}");
}
