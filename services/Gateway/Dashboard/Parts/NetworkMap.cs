using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Parts;

/// <summary>Stock points as a map that can be zoomed, on which each is a link to its own part of the network.</summary>
/// <param name="placement">Null until safety stock has been placed.</param>
internal sealed class NetworkMap(Network network, StockPlacement? placement, Func<int, string> addressOf)
{
    private const int Width = 1100;
    private const int MostNamedInAColumn = 22;
    private const int NamedInACrowd = 8;
    private const int MostInFocus = 120;

    private readonly double dearest = placement?.Points.Select(point => point.Cost).Append(1e-9).Max() ?? 1;

    public Html Render(int? focus)
    {
        var whole = new NetworkLayout(network);
        var layout = focus is { } chosen ? new NetworkLayout(network, Around(whole, chosen)) : whole;
        var isCrowded = layout.Tallest > MostNamedInAColumn;
        var height = isCrowded ? 640 : Math.Max(220, 62 * layout.Tallest);
        var named = layout.Points.OrderByDescending(point => point == focus).ThenByDescending(point => placement?.Points[point].Cost)
            .Take(isCrowded ? NamedInACrowd : int.MaxValue).ToHashSet();
        var links = string.Concat(layout.Links.Select(link => Curve(At(link.From), At(link.To))));
        var points = layout.Points.OrderBy(named.Contains).Select(point => Point(point, At(point), isCrowded, named.Contains(point), point == focus));
        var caption = $"{layout.Points.Count.Counted("stock point")} and {layout.Links.Count.Counted("link")}";
        return Html.Of($"""
            <figure class="card map">
              <figcaption>{caption}{(focus is { } centre ? $" around {NameOf(network, centre)}" : "")}, flowing from left to right</figcaption>
              <p class="legend"><span><i class="dot holds"></i>Holds safety stock; the area shows its cost</span>
                <span><i class="dot"></i>Holds none</span><span>Service times are in periods</span></p>
              <div class="zoom"><button data-zoom="1.6" aria-label="Zoom in">+</button><button data-zoom="0.625" aria-label="Zoom out">−</button></div>
              <svg viewBox="0 0 {Width} {height}" role="group" tabindex="0" aria-label="The supply network. Arrow keys move it, plus and minus zoom.">
                <path class="links" style="opacity: {$"{Math.Clamp(6 / Math.Sqrt(layout.Links.Count + 1), 0.12, 0.55):0.00}"}" d="{links}"/>{points}
              </svg>
            </figure>
            """);

        (double X, double Y) At(int point) => (Width * (layout.Column[point] + 0.5) / layout.Columns, 14 + (height - 28) * layout.Height[point]);
    }

    public static string NameOf(Network network, int point) =>
        network.Items[network.Points[point].Item].Name + (network.Points[point].Site is { } site ? $" at {site}" : "");

    private static string Curve((double X, double Y) from, (double X, double Y) to) =>
        $"M{from.X:0} {from.Y:0.#}C{(from.X + to.X) / 2:0} {from.Y:0.#} {(from.X + to.X) / 2:0} {to.Y:0.#} {to.X:0} {to.Y:0.#}";

    /// <summary>Its suppliers and customers, a step at a time for as long as they can still be told apart.</summary>
    private static HashSet<int> Around(NetworkLayout whole, int focus)
    {
        HashSet<int> upstream = [focus], downstream = [focus];
        for (var steps = 0; ; steps++)
        {
            var before = whole.Links.Where(link => upstream.Contains(link.To)).Select(link => link.From).Except(upstream).ToList();
            var after = whole.Links.Where(link => downstream.Contains(link.From)).Select(link => link.To).Except(downstream).ToList();
            if (before.Count + after.Count == 0 || (steps > 0 && upstream.Count + downstream.Count + before.Count + after.Count > MostInFocus))
            {
                return [.. upstream, .. downstream];
            }

            upstream.UnionWith(before);
            downstream.UnionWith(after);
        }
    }

    private Html Point(int point, (double X, double Y) at, bool isCrowded, bool isNamed, bool isFocus)
    {
        var placed = placement?.Points[point];
        var radius = (isCrowded ? 2 : 5) + 11 * Math.Sqrt((placed?.Cost ?? 0) / dearest);
        var name = NameOf(network, point);
        var figures = placed is null ? "" : $"service time {placed.ServiceTime.Readable()}{(placed.SafetyStock > 0 ? $" · {placed.SafetyStock.Readable()} units" : "")}";
        var label = Html.Of($"""
            <text y="{$"{-radius - 4:0}"}">{string.Concat(name.Take(30))}</text>
            <text class="figures" y="{$"{radius + 12:0}"}">{(isCrowded ? "" : figures)}</text>
            """);
        return Html.Of($"""
            <a href="{addressOf(point)}" tabindex="-1" class="{(placed?.SafetyStock > 0 ? "holds" : "")} {(isFocus ? "focus" : "")} {(isNamed ? "named" : "")}"
              style="{$"--x: {at.X:0}px; --y: {at.Y:0.#}px"}"><title>{name} {figures}</title><circle r="{$"{radius:0.#}"}"/>{label}</a>
            """);
    }
}
