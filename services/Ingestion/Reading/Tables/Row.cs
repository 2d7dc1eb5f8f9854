using System.Globalization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Layout;
using Planwright.Ingestion.Reading.Values;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>
/// Reads typed cells. Each reader gives null for a blank cell, and for a faulty one after reporting it.
/// </summary>
internal readonly struct Row(TableSet tables, Table table, SheetRow row)
{
    public CellLocation Place => new(table.Schema.Name, row.Number);

    public void Fault(string column, string cause, string mend) =>
        tables.Findings.Fault(table.PlaceOf(row, column), cause, mend);

    public void Warn(string column, string cause, string mend) =>
        tables.Findings.Warn(table.PlaceOf(row, column), cause, mend);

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
        var name = Text(column) is { } text ? Names.Compose(SpreadsheetText.Unescape(text)) : null;
        if (name?.Length > DatasetLimits.NameLength)
        {
            Fault(column, $"{name.Quoted()} is longer than {DatasetLimits.NameLength} characters.", "Shorten it.");
            return null;
        }

        return name;
    }

    /// <summary>A finite number of either sign.</summary>
    public double? Number(string column)
    {
        if (Text(column) is not { } text || Figure(column, text) is not { } number)
        {
            return null;
        }

        if (Math.Abs(number) <= DatasetLimits.LargestNumber)
        {
            return number;
        }

        Fault(
            column,
            $"{text.Quoted()} is not a finite number up to {DatasetLimits.LargestNumber:0e0}.",
            "Give the real figure, in larger units if need be. For no limit, leave the cell blank."
        );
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

    /// <summary>An <see cref="Amount"/>, or else what its column is declared to mean when it is blank.</summary>
    public double AmountOrDefault(string column) => Amount(column) ?? Default(column);

    public double NumberOrDefault(string column) => Number(column) ?? Default(column);

    public bool? YesOrNo(string column)
    {
        var text = Text(column);
        var answer = text is null ? null : EnumNames.YesOrNo(text);
        if (text is not null && answer is null)
        {
            Fault(column, $"{text.Quoted()} is neither yes nor no.", "Write yes or no.");
        }

        return answer;
    }

    /// <summary>One of the dataset's periods. A date stands for the period that it falls in.</summary>
    public Period? Period(string column) =>
        PeriodAsWritten(column) is { } period ? tables.Periods.Calendar.Within(period) : null;

    /// <summary>One of the dataset's periods, or a day within one.</summary>
    public Period? PeriodAsWritten(string column) =>
        Text(column) is { } text
            ? tables.Periods.Read(table.Schema, column, text, Place.In(column), tables.Findings)
            : null;

    private double Default(string column) =>
        table.Schema[column].Default ?? throw new InvalidOperationException($"{column} has no default.");

    private string Cell(string column) => table.At(row, column).Text;

    private double? Figure(string column, string text)
    {
        if (table.At(row, column).IsNumber)
        {
            return double.Parse(text, CultureInfo.InvariantCulture);
        }

        var (withPoint, withComma) =
            column == table.Schema.Figure && NumberParser.IsDash(text) ? (0, 0) : NumberParser.Read(text);
        if (Codes.IsError(text))
        {
            Fault(
                column,
                $"{text.Quoted()} is a spreadsheet's error, and not a finite number.",
                "Mend the formula, or type the figure in."
            );
            return null;
        }

        if (withPoint is null && withComma is null)
        {
            Fault(column, $"{text.Quoted()} is not a finite number.", "Write it in digits, like 1234.5, with no unit.");
            return null;
        }

        if (withPoint is null || withComma is null || withPoint.Equals(withComma))
        {
            return withPoint ?? withComma;
        }

        if (tables.DecimalMarks.For(table, column, text) is { } mark)
        {
            return mark == DecimalMark.Point ? withPoint : withComma;
        }

        Fault(
            column,
            $"A number like {(text.Contains('.') ? "1.234" : "1,234")} may have decimals or thousands, "
                + $"and the other numbers do not settle which.",
            "Set decimal_mark to point or comma in settings."
        );
        return null;
    }
}
