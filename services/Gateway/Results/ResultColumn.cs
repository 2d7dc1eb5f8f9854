namespace Planwright.Gateway.Results;

/// <summary>How a column is shown in a workbook or on a page. A CSV file has the plain values.</summary>
internal enum ColumnFormat
{
    /// <summary>A name, a period, a date, or a number that only counts rows.</summary>
    Label,

    /// <summary>Text that may take several lines.</summary>
    Prose,
    Number,
    Money,

    /// <summary>A fraction of 1, shown as a percentage.</summary>
    Share,
}

/// <param name="Name">Its heading in files, on which users' scripts depend.</param>
internal sealed record ResultColumn(string Name, ColumnFormat Format = ColumnFormat.Label)
{
    /// <summary>Its heading on a page.</summary>
    public string Title => char.ToUpperInvariant(Name[0]) + Name[1..].Replace('_', ' ');

    public static implicit operator ResultColumn(string name) => new(name);
}
