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
}

internal sealed record Column(string Name, ColumnKind Kind)
{
    public bool IsRequired { get; init; }

    /// <summary>What a blank cell means; null if it means that there is no such figure.</summary>
    public double? Default { get; init; }

    /// <summary>What planners and their ERP systems call it, with the likeliest first.</summary>
    public IReadOnlyList<string> Synonyms { get; init; } = [];

    public bool IsNumeric =>
        Kind is not (ColumnKind.Name or ColumnKind.Text or ColumnKind.Period or ColumnKind.YesOrNo);

    public Column Required() => this with { IsRequired = true };

    public Column Or(double blank) => this with { Default = blank };

    /// <param name="synonyms">Parted by commas. They go before those that the column has already.</param>
    public Column Called(string synonyms) => this with { Synonyms = [.. synonyms.Split(", "), .. Synonyms] };
}
