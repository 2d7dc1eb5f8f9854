using Planwright.Contracts.Text;

namespace Planwright.Contracts.Api;

/// <summary>A fault or warning in a dataset: where it is, what is wrong, and how to mend it.</summary>
/// <param name="Row">As a spreadsheet numbers it: the header is row 1.</param>
internal sealed record Finding(string Table, int? Row, string? Column, string Cause, string Mend)
{
    public override string ToString()
    {
        var row = Row is null ? "" : $", row {Row}";
        var column = Column is null ? "" : $", column {Column.Printable()}";
        return $"{Table.Printable()}{row}{column}: {Cause} {Mend}";
    }
}

/// <param name="Rows">How many rows each table has.</param>
internal sealed record CheckReport(IReadOnlyList<Finding> Faults, IReadOnlyList<Finding> Warnings, IReadOnlyDictionary<string, int> Rows)
{
    public bool Valid => Faults.Count == 0;
}

internal sealed record DatasetVersion(string Name, int Version, string Sha256, DateTimeOffset CreatedAt);

/// <param name="Dataset">Absent if the files have faults, in which case nothing was stored.</param>
internal sealed record UploadResult(DatasetVersion? Dataset, IReadOnlyList<Finding> Faults, IReadOnlyList<Finding> Warnings);

/// <summary>A file of a dataset or of a result.</summary>
internal sealed record NamedFile(string Name, ReadOnlyMemory<byte> Content);
