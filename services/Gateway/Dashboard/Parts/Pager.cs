using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Parts;

/// <summary>One page of a long list, and the way to the others.</summary>
internal readonly struct Pager(int? from, int size, int count)
{
    /// <summary>On the last page, if the list has become shorter.</summary>
    private int First => Math.Clamp(from ?? 0, 0, Math.Max(0, (count - 1) / size * size));

    public List<T> Of<T>(IEnumerable<T> rows) => [.. rows.Skip(First).Take(size)];

    /// <param name="address">Of the page that begins at a row.</param>
    public Html Links(Func<int, string> address)
    {
        var last = Math.Min(count, First + size);
        var previous = Html.If(First > 0, Ui.LinkButton(address(Math.Max(0, First - size)), "Previous"));
        var next = Html.If(last < count, Ui.LinkButton(address(last), "Next"));
        return Html.If(
            count > size,
            Html.Of(
                $"""<nav class="actions pager" aria-label="Pages">"""
                    + $"""{Ui.Faint($"{First + 1:N0} to {last:N0} of {count:N0}")}{previous}{next}</nav>"""
            )
        );
    }
}
