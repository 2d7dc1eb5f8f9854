using System.Globalization;

namespace Planwright.Ingestion.Reading.Units;

/// <summary>The units that are known, each with its size and its spellings. A plural in "s" needs no entry.</summary>
internal static class UnitCatalogue
{
    private const double Day = Unit.HoursInDay;
    private const double Year = 365.25 * Day;

    private static readonly (Dimension Dimension, double Size, string Names)[] Sized =
    [
        (Dimension.Multiple, 1, "unit, units, item"),
        (Dimension.Multiple, 100, "hundred, 100"),
        (Dimension.Multiple, 1000, "thousand, 1000, 000, '000, k, k units"),
        (Dimension.Count, 1, "each, ea, piece, pc, pce, nos, st, stk, stück"),
        (Dimension.Count, 2, "pair"),
        (Dimension.Count, 12, "dozen, doz, dz"),
        (Dimension.Mass, 1e-6, "mg, milligram"),
        (Dimension.Mass, 1e-3, "g, gr, gram, gramme"),
        (Dimension.Mass, 1, "kg, kgm, kilo, kilogram, kilogramme"),
        (Dimension.Mass, 1000, "t, to, tonne, ton, mt, metric ton"),
        (Dimension.Mass, 0.45359237, "lb, pound"),
        (Dimension.Mass, 0.028349523125, "oz, ounce"),
        (Dimension.Volume, 1e-3, "ml, millilitre, milliliter, cm3"),
        (Dimension.Volume, 1e-2, "cl, centilitre, centiliter"),
        (Dimension.Volume, 1e-1, "dl, decilitre, deciliter"),
        (Dimension.Volume, 1, "l, ltr, litre, liter"),
        (Dimension.Volume, 100, "hl, hectolitre, hectoliter"),
        (Dimension.Volume, 1000, "m3, m³, cbm, cubic metre, cubic meter"),
        (Dimension.Volume, 3.785411784, "gal, gallon"),
        (Dimension.Volume, 0.0295735295625, "fl oz"),
        (Dimension.Length, 1e-3, "mm, millimetre, millimeter"),
        (Dimension.Length, 1e-2, "cm, centimetre, centimeter"),
        (Dimension.Length, 1, "m, mtr, metre, meter"),
        (Dimension.Length, 1000, "km, kilometre, kilometer"),
        (Dimension.Length, 0.0254, "inch, inches, in"),
        (Dimension.Length, 0.3048, "ft, foot, feet"),
        (Dimension.Length, 0.9144, "yd, yard"),
        (Dimension.Area, 1, "m2, m², sqm, square metre, square meter"),
        (Dimension.Area, 0.09290304, "ft2, sq ft, sqft, square foot, square feet"),
        (Dimension.Time, 1.0 / 3600, "seconds, second, sec, s"),
        (Dimension.Time, 1.0 / 60, "minutes, minute, min"),
        (Dimension.Time, 1, "hours, hour, hr, h, stunden, heure, hora"),
        (Dimension.Time, Day, "days, day, d, calendar day, tag, tage, jour, día, dia, giorni, dagen"),
        (Dimension.Time, 7 * Day, "weeks, week, wk, w, woche, wochen, semaine, semana, weken"),
        (Dimension.Time, Year / 12, "months, month, mo, mth, monat, monate, mois, mes, meses"),
        (Dimension.Time, Year / 4, "quarters, quarter"),
        (Dimension.Time, Year, "years, year, yr, annum, jahr, jahre"),
        (Dimension.Period, 1, "periods, period, bucket"),
        (Dimension.Percent, 1, "%, percent, pct, percentage"),
        (
            Dimension.Money,
            1,
            "money, eur, usd, gbp, chf, jpy, cny, inr, cad, aud, sek, nok, dkk, pln, czk, brl, mxn, euro, dollar"
        ),
    ];

    private static readonly string[] Packs =
    [
        "case, cs",
        "carton, ctn",
        "box, boxes, bx",
        "pallet, pal, plt",
        "pack, pk, package, packet",
        "bag",
        "sack",
        "bottle, btl",
        "can",
        "jar",
        "drum",
        "barrel, bbl",
        "crate",
        "tray",
        "roll",
        "set",
        "bundle",
        "batch, batches",
        "shift",
    ];

    private static readonly Dictionary<string, Unit> BySpelling = Sized
        .SelectMany(unit => Spellings(unit.Names, unit.Dimension, unit.Size))
        .Concat(Packs.SelectMany(names => Spellings(names, Dimension.Pack, 1)))
        .Concat(
            Spellings(
                    "working days, working day, workday, work day, business day, wd, arbeitstage",
                    Dimension.Time,
                    Day
                )
                .Select(each => (each.Spelling, each.Unit with { IsWorking = true }))
        )
        .ToDictionary();

    public static Unit Hours { get; } = Named("hours");

    /// <summary>A unit of the catalogue, or else one that is known only by this name.</summary>
    public static Unit Named(string text)
    {
        var name = text.Trim().TrimEnd('.').ToLowerInvariant();
        var singular = name is [_, _, .., 's'] ? name[..^1] : name;
        if (name.Length <= 3 && name.Any(sign => char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol))
        {
            return BySpelling["money"];
        }

        return BySpelling.GetValueOrDefault(name)
            ?? BySpelling.GetValueOrDefault(singular)
            ?? new Unit(singular, Dimension.Unknown);
    }

    private static IEnumerable<(string Spelling, Unit Unit)> Spellings(string list, Dimension dimension, double size)
    {
        var names = list.Split(", ");
        var unit = new Unit(names[0], dimension, size);
        return names.Select(name => (name, unit));
    }
}
