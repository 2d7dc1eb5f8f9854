using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;
using Planwright.Contracts.Api;

namespace Planwright.Ingestion.Reading.Files;

/// <summary>
/// The tables of a web page, one below the other, as a spreadsheet opens them. Only the tags are read: no tree is
/// built, nothing is run, and nothing is fetched.
/// </summary>
internal sealed partial class HtmlFile(Quotas quotas)
{
    private readonly SpanningRows rows = new(quotas);
    private readonly StringBuilder text = new();
    private HtmlTagToken? cell;
    private string? hiddenUntil;

    public static bool Opens(string opening) => opening.StartsWith('<') && Markup().IsMatch(opening);

    /// <summary>The code page that the page names. Unicode shows in the bytes, whatever the page says.</summary>
    public static Encoding? Charset(string opening) =>
        CharsetName().Match(opening) is { Success: true } found ? TextDecoding.Find(found.Groups[1].Value) : null;

    public static Sheet Read(string html, Quotas quotas)
    {
        var page = new HtmlFile(quotas);
        using var source = new TextSource(html);
        foreach (var token in source.Tokenize(options: null))
        {
            page.Take(token);
        }

        page.EndRow();
        var sheet = new Sheet(page.rows.Rows);
        return sheet.Rows.Any(row => row.Cells.Length > 1) || html.Contains("<td", StringComparison.OrdinalIgnoreCase)
            ? sheet
            : sheet.Refused(
                null,
                "The file is a web page (HTML) with no table in it.",
                "Export it again, as .xlsx or CSV."
            );
    }

    private static int Span(HtmlTagToken? tag, string name) =>
        int.TryParse(tag?.GetAttribute(name), out var span) ? Math.Clamp(span, 1, DatasetLimits.Columns) : 1;

    private void Take(HtmlToken token)
    {
        if (hiddenUntil is not null)
        {
            hiddenUntil = token.Type == HtmlTokenType.EndTag && token.Name == hiddenUntil ? null : hiddenUntil;
        }
        else if (token.Type == HtmlTokenType.Character)
        {
            text.Append(token.Data);
        }
        else if (token is HtmlTagToken tag)
        {
            TakeTag(tag, opens: tag.Type == HtmlTokenType.StartTag);
        }
    }

    private void TakeTag(HtmlTagToken tag, bool opens)
    {
        switch (tag.Name)
        {
            case "style" or "script" or "title" or "xml" when opens && !tag.IsSelfClosing:
                hiddenUntil = tag.Name;
                break;
            case "td" or "th":
                EndCell();
                cell = opens ? tag : null;
                break;
            case "tr" or "table" or "caption":
            case "p" or "div" or "br" or "h1" or "h2" or "h3" or "h4" when cell is null:
                EndRow();
                break;
            case "p" or "div" or "br":
                text.Append(' ');
                break;
        }
    }

    // Text outside a table is a title, and gets a row of its own.
    private void EndCell()
    {
        var content = Cell.Of(Spaces().Replace(text.ToString(), " ").TrimStart(' '));

        // NetSuite writes each figure as a formula.
        if (content.Text is ['=', .. var figure] && Values.NumberParser.IsNumber(figure))
        {
            content = content with { Text = figure };
        }

        if (cell is not null || !content.IsBlank)
        {
            rows.Add(content, Span(cell, "colspan"), Span(cell, "rowspan"));
        }

        text.Clear();
        cell = null;
    }

    private void EndRow()
    {
        EndCell();
        if (rows.HasOpenRow)
        {
            rows.EndRow();
        }
    }

    [GeneratedRegex(@"<(!doctype html|html|head|body|table|meta|style|div)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();

    [GeneratedRegex("""charset=["']?((?!utf)[\w-]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex CharsetName();

    [GeneratedRegex(@"[ \t\r\n]+")]
    private static partial Regex Spaces();
}
