using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Units;

/// <summary>What each item is counted in, and how other units convert to that.</summary>
internal sealed class ItemUnits
{
    private readonly Dictionary<string, (Unit Unit, string Text)> own = [];
    private readonly Dictionary<string, List<(Unit Unit, double Factor)>> factors = [];
    private readonly HashSet<string> names = [];

    public List<UnitConversion> Conversions { get; } = [];

    public string? NameOf(string item) => own.TryGetValue(item, out var unit) ? unit.Text : null;

    /// <summary>Whether the catalogue or this dataset has such a unit.</summary>
    public bool Knows(Unit? unit) => unit?.Dimension != Dimension.Unknown || names.Contains(unit.Name);

    /// <summary>
    /// The first unit that is stated for an item is its own, unless a conversion says that it is another.
    /// </summary>
    public void Adopt(string item, string text)
    {
        var unit = UnitCatalogue.Named(text);
        if (!own.ContainsKey(item) && Converted(item, unit) is null or 1)
        {
            own[item] = (unit, text);
            names.Add(unit.Name);
        }
    }

    public void Add(UnitConversion conversion)
    {
        var unit = UnitCatalogue.Named(conversion.Unit);
        factors.TryAdd(conversion.Item, []);
        factors[conversion.Item].Add((unit, conversion.Factor));
        names.Add(unit.Name);
        Conversions.Add(conversion);
    }

    /// <returns>How many of the item's own unit there are in one of these; null if nothing says.</returns>
    public double? Factor(string item, Unit unit) =>
        (own.TryGetValue(item, out var its) ? unit.In(its.Unit) : null)
        ?? Converted(item, unit)
        ?? (unit.Dimension == Dimension.Multiple ? unit.Size : null);

    /// <summary>A conversion for kilograms serves for grams too.</summary>
    private double? Converted(string item, Unit unit) =>
        factors
            .GetValueOrDefault(item)
            ?.OrderBy(known => known.Unit.Name != unit.Name)
            .Select(known => unit.In(known.Unit) * known.Factor)
            .FirstOrDefault(factor => factor is not null);
}
