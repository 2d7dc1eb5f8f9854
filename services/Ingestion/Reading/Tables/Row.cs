using System.Globalization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Files;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>Reads typed cells. Each reader gives null for a blank cell, and for a faulty one after reporting it.</summary>
internal readonly struct Row(TableSet tables, Table table, SheetRow row)
{
    public Place Place => new(table.Schema.Name, row.Number);

    public void Fault(string column, string cause, string mend) => tables.Findings.Fault(Place.In(column), cause, mend);

    public void Warn(string column, string cause, string mend) => tables.Findings.Warn(Place.In(column), cause, mend);

    public bool IsBlank(string column) => Cell(column).Length == 0;

    public string? Text(string column)
    {
        var cell = Cell(column);
        if (cell.Length == 0 && table.Schema.Required.Contains(column))
        {
            Fault(column, "This required cell is blank.", "Fill it in, or remove the row.");
        }

        return cell.Length == 0 ? null : cell;
    }

    public string? Name(string column)
    {
        var name = Text(column);
        if (name?.Length > DatasetLimits.NameLength)
        {
            Fault(column, $"{name.Quoted()} is longer than {DatasetLimits.NameLength} characters.", "Shorten it.");
            return null;
        }

        return name is null ? null : SpreadsheetText.Unescape(name);
    }

    /// <summary>A finite number of either sign.</summary>
    public double? Number(string column)
    {
        if (Text(column) is not { } text)
        {
            return null;
        }

        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            Fault(column, $"{text.Quoted()} is not a finite number.", "Write it like 1234.5, with no unit or thousands separator.");
        }
        else if (!(Math.Abs(number) <= DatasetLimits.LargestNumber))
        {
            Fault(
                column,
                $"{text.Quoted()} is not a finite number up to {DatasetLimits.LargestNumber:0e0}.",
                "Give the real figure, in larger units if need be. For no limit, leave the cell blank.");
        }
        else
        {
            return number;
        }

        return null;
    }

    /// <summary>A cost, limit or quantity: a number that is not negative.</summary>
    public double? Amount(string column)
    {
        var number = Number(column);
        if (number < 0)
        {
            Fault(column, $"{Cell(column)} is negative.", "Give 0 or more.");
            return null;
        }

        return number;
    }

    public bool? YesOrNo(string column)
    {
        var text = Text(column);
        var answer = text is null ? null : Choice.YesOrNo(text);
        if (text is not null && answer is null)
        {
            Fault(column, $"{text.Quoted()} is neither yes nor no.", "Write yes or no.");
        }

        return answer;
    }

    public Period? Period(string column)
    {
        if (Text(column) is not { } text)
        {
            return null;
        }

        if (Contracts.Supply.Period.TryParse(text) is not { } period)
        {
            Fault(column, $"{text.Quoted()} is not a period.", "Write a month (2026-01), an ISO week (2026-W03), a day (2026-01-15) or a whole number.");
            return null;
        }

        var kind = tables.PeriodKind ??= period.Kind;
        if (period.Kind != kind)
        {
            Fault(column, $"{text.Quoted()} is a {period.Kind.Spelt()}, but the dataset counts in {kind.Spelt()}s.", "Use one kind of period throughout.");
            return null;
        }

        return period;
    }

    private string Cell(string column) =>
        table.Columns.TryGetValue(column, out var index) && index < row.Cells.Length ? row.Cells[index].Trim() : "";
}
