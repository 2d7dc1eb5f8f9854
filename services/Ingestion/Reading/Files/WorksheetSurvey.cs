using System.Xml;

namespace Planwright.Ingestion.Reading.Files;

/// <summary>
/// What the XML of a worksheet shows and the workbook library does not: where the values end, which formulas were never
/// calculated, and the text of errors.
/// </summary>
internal sealed class WorksheetSurvey
{
    private readonly List<CellAddress> zeroFormulas = [];
    private bool hasOtherResults;

    public WorksheetSurvey(Stream xml, bool awaitsCalculation)
    {
        using var reader = XmlReader.Create(xml);
        var place = new CellAddress(-1, -1);
        while (reader.Read())
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                place = new(int.TryParse(reader.GetAttribute("r"), out var row) ? row - 1 : place.Row + 1, -1);
            }
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                place = place with
                {
                    Column = reader.GetAttribute("r") is { } at ? CellAddress.ColumnOf(at) : place.Column + 1,
                };
                TakeCell(reader, place);
            }
        }

        // Some programs store 0 for every formula, and ask the spreadsheet to calculate when it opens.
        if (awaitsCalculation && !hasOtherResults)
        {
            Uncalculated.AddRange(zeroFormulas);
        }
    }

    /// <summary>Up to the last row that holds a value.</summary>
    public int Rows { get; private set; }

    /// <summary>Up to the last column that holds a value.</summary>
    public int Columns { get; private set; }

    public List<CellAddress> Uncalculated { get; } = [];

    /// <summary>The cells that are not as the library reads them.</summary>
    public Dictionary<CellAddress, Cell> Errors { get; } = [];

    private void TakeCell(XmlReader reader, CellAddress place)
    {
        var type = reader.GetAttribute("t");
        var depth = reader.Depth;
        var isFormula = false;
        var inFormula = false;
        string? value = null;
        var hasContent = !reader.IsEmptyElement;
        while (hasContent && reader.Read() && reader.Depth > depth)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                inFormula = reader.LocalName == "f";
                isFormula |= inFormula;
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && !inFormula)
            {
                value = reader.Value;
            }
        }

        if (value is not null)
        {
            Rows = Math.Max(Rows, place.Row + 1);
            Columns = Math.Max(Columns, place.Column + 1);
        }

        if (type == "e" && value is not null)
        {
            Errors[place] = Cell.Of(value);
        }

        if (isFormula)
        {
            TakeFormula(place, value ?? (type == "str" ? "" : null));
        }
    }

    private void TakeFormula(CellAddress place, string? result)
    {
        switch (result)
        {
            case null:
                Uncalculated.Add(place);
                break;
            case "0":
                zeroFormulas.Add(place);
                break;
            default:
                hasOtherResults = true;
                break;
        }
    }
}
