using System.Text;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Host.Commands;
using Planwright.Ingestion.Reading;

namespace Planwright.Tests.Support;

/// <summary>A dataset as CSV text. Each change gives a new one.</summary>
internal sealed class Tables(IReadOnlyDictionary<string, string> text)
{
    public static Tables None { get; } = new(new Dictionary<string, string>());

    /// <summary>One product that sells for 10, costs 4 to make and 1 to hold, with demand of 10, 20 and 30.</summary>
    public static Tables Bolts { get; } =
        None.With("settings", "name,value", "current_period,1", "horizon,3")
            .With("items", "item,price", "bolt,10")
            .With("stock", "item,holding_cost", "bolt,1")
            .With("operations", "operation,item,unit_cost", "make,bolt,4")
            .With("forecasts", "period,item,quantity", "1,bolt,10", "2,bolt,20", "3,bolt,30");

    public IReadOnlyList<NamedFile> Files =>
        [.. text.Select(table => new NamedFile($"{table.Key}.csv", Encoding.UTF8.GetBytes(table.Value)))];

    public static Tables Of(IEnumerable<NamedFile> files) =>
        new(
            files.ToDictionary(
                file => Path.GetFileNameWithoutExtension(file.Name),
                file => Encoding.UTF8.GetString(file.Content.Span)
            )
        );

    public static Tables InFolder(string path) => Of(DatasetFiles.Read(path));

    public string[] Lines(string table) => text[table].Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public Tables With(string table, params IEnumerable<string> lines) =>
        new(new Dictionary<string, string>(text) { [table] = string.Concat(lines.Select(line => line + "\n")) });

    public Tables Plus(string table, params IEnumerable<string> lines) => With(table, Lines(table).Concat(lines));

    public Tables Without(string table) => new(text.Where(other => other.Key != table).ToDictionary());

    /// <summary>Adds a resource "line" that the operation "make" loads.</summary>
    public Tables WithLine(double capacity, double overtime = 0, double overtimeCost = 0) =>
        With(
                "resources",
                "resource,capacity,overtime_capacity,overtime_cost",
                $"line,{capacity},{overtime},{overtimeCost}"
            )
            .With("loads", "operation,resource", "make,line");

    public CheckReport Check() => DatasetReader.Read(Files).Report;

    public Dataset Read() =>
        DatasetReader.Read(Files) switch
        {
            ({ } dataset, _) => dataset,
            (_, var report) => throw new InvalidDataException(string.Join('\n', report.Faults)),
        };

    public string SaveIn(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var (name, content) in text)
        {
            File.WriteAllText(Path.Combine(folder, $"{name}.csv"), content);
        }

        return folder;
    }

    public override string ToString() => string.Concat(text.Select(table => $"\n{table.Key}:\n{table.Value}"));
}
