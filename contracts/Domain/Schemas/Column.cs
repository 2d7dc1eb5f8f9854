namespace Planwright.Contracts.Schemas;

/// <summary>What a column holds, and so which units it may be given in.</summary>
internal enum ColumnKind
{
    /// <summary>Says what the row is about: an item, a site, an operation.</summary>
    Name,
    Text,
    Period,
    YesOrNo,

    /// <summary>A number with no unit.</summary>
    Number,

    /// <summary>A fraction of 1, which may be written as a percentage.</summary>
    Share,

    /// <summary>In the unit of the row's item.</summary>
    Quantity,
    Money,

    /// <summary>Money for each unit of the row's item.</summary>
    UnitPrice,

    /// <summary>In periods.</summary>
    Duration,

    /// <summary>In the unit of a resource, which is usually hours.</summary>
    Capacity,

    /// <summary>Capacity for each unit of an item.</summary>
    CapacityPerUnit,

    /// <summary>Units of an item in an hour.</summary>
    Rate,
}

internal sealed record Column(string Name, ColumnKind Kind)
{
    public bool IsRequired { get; init; }

    /// <summary>The column that may stand in for this one; a sheet must have one of the two.</summary>
    public string? Alternative { get; init; }

    /// <summary>What a blank cell means; null if it means that there is no such figure.</summary>
    public double? Default { get; init; }

    /// <summary>What planners and their ERP systems call it, with the likeliest first.</summary>
    public IReadOnlyList<string> Synonyms { get; init; } = [];

    /// <summary>Whether the figure is for each period, so that one for a week or a year is scaled.</summary>
    public bool IsPerPeriod { get; init; }

    public bool IsNumeric =>
        Kind is not (ColumnKind.Name or ColumnKind.Text or ColumnKind.Period or ColumnKind.YesOrNo);

    public bool TakesUnits => IsNumeric && Kind is not (ColumnKind.Number or ColumnKind.Share or ColumnKind.Money);

    public Column Required() => this with { IsRequired = true };

    public Column Optional() => this with { IsRequired = false };

    public Column RequiredUnless(string other) => this with { IsRequired = false, Alternative = other };

    public Column PerPeriod() => this with { IsPerPeriod = true };

    public Column Or(double blank) => this with { Default = blank };

    /// <param name="synonyms">Parted by commas. They go before those that the column has already.</param>
    public Column Called(string synonyms) => this with { Synonyms = [.. synonyms.Split(", "), .. Synonyms] };

    /// <param name="synonyms">Less likely than those that the column has already.</param>
    public Column AlsoCalled(string synonyms) => this with { Synonyms = [.. Synonyms, .. synonyms.Split(", ")] };
}
