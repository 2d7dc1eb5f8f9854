using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

/// <summary>The supply network in columns, one for each step from the suppliers, with its safety stock.</summary>
internal sealed class NetworkDrawing(RunResult result, StockPlacement placement)
{
    private const int Width = 1200;
    private const int MostLinks = 3000;
    private const int MostNamedInAColumn = 30;
    private const int Sweeps = 4;

    private readonly Network network = result.Network;
    private readonly List<(int From, int To)> links =
    [
        .. result.Network.Operations.SelectMany(operation => operation.Inputs, (operation, input) => (input.Point, operation.Output))
            .Distinct(),
    ];

    public Html Render()
    {
        var (at, columns) = Layout();
        var tallest = columns.Select(column => column.Length).DefaultIfEmpty().Max();
        var model = Chart.NewModel();
        model.Axes.Add(
            new LinearAxis { Position = AxisPosition.Bottom, IsAxisVisible = false, Minimum = -0.4, Maximum = columns.Count - 0.6 });
        model.Axes.Add(new LinearAxis { IsAxisVisible = false, Minimum = -0.03, Maximum = 1.03, StartPosition = 1, EndPosition = 0 });

        // On a dense network an even sample of the links shows its shape as well as all of them would.
        var stride = links.Count / MostLinks + 1;
        DrawLinks(model, at, stride);
        DrawPoints(model, at, isCrowded: tallest > MostNamedInAColumn);

        var sampled = stride > 1 ? $", of which one in {stride} is drawn" : "";
        var caption = $"{network.Points.Count.Counted("stock point")} and {links.Count.Counted("link")}{sampled}";
        return Chart.WideFigure(model, caption, Width, Math.Clamp(56 * tallest, 200, 900));
    }

    private void DrawLinks(PlotModel model, DataPoint[] at, int stride)
    {
        var lines = new LineSeries { Color = OxyColor.FromAColor((byte)(links.Count > 300 ? 35 : 110), Chart.Grey), StrokeThickness = 1 };
        foreach (var (from, to) in links.Where((_, index) => index % stride == 0))
        {
            lines.Points.AddRange([at[from], at[to], DataPoint.Undefined]);
        }

        model.Series.Add(lines);
    }

    private void DrawPoints(PlotModel model, DataPoint[] at, bool isCrowded)
    {
        var dearest = placement.Points.Select(point => point.Cost).Append(1e-9).Max();
        var (leastRadius, mostGrowth) = isCrowded ? (1.5, 10) : (3.5, 15);
        var passing = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerFill = OxyColors.White, MarkerStroke = Chart.Grey };
        var holding = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerFill = OxyColor.FromAColor(200, Chart.Orange) };
        foreach (var (point, placed) in placement.Points.Index())
        {
            var radius = leastRadius + mostGrowth * Math.Sqrt(placed.Cost / dearest);
            var series = placed.SafetyStock > 0 ? holding : passing;
            series.Points.Add(new ScatterPoint(at[point].X, at[point].Y, radius));
            if (!isCrowded)
            {
                model.Annotations.Add(Label(point, at[point], radius));
            }
        }

        model.Series.Add(passing);
        model.Series.Add(holding);
    }

    private TextAnnotation Label(int point, DataPoint at, double radius) => new()
    {
        Text = string.Concat(result.PointName(point).Printable().Where(System.Xml.XmlConvert.IsXmlChar).Take(28)),
        TextPosition = at,
        Offset = new ScreenVector(0, -radius - 12),
        FontSize = 11,
        Padding = new(1),
        StrokeThickness = 0,
    };

    /// <summary>Each point goes one column past its furthest supplier, and near the mean height of its neighbours.</summary>
    private (DataPoint[] At, List<int[]> Columns) Layout()
    {
        var suppliers = links.ToLookup(link => link.To, link => link.From);
        var depth = new int[network.Points.Count];
        foreach (var point in new FlowGraph(network).SuppliersFirst)
        {
            depth[point] = suppliers[point].Select(supplier => depth[supplier] + 1).DefaultIfEmpty().Max();
        }

        var neighbours = links.Concat(links.Select(link => (From: link.To, To: link.From))).ToLookup(link => link.From, link => link.To);
        var columns = depth.Index()
            .GroupBy(point => point.Item, point => point.Index)
            .OrderBy(column => column.Key)
            .Select(column => column.ToArray())
            .ToList();
        var at = new DataPoint[depth.Length];
        for (var sweep = 0; sweep <= Sweeps; sweep++)
        {
            foreach (var column in columns)
            {
                var order = column.OrderBy(point => sweep == 0 ? 0 : MeanHeightAround(point)).ToList();
                foreach (var (row, point) in order.Index())
                {
                    at[point] = new DataPoint(depth[point], (row + 0.7) / (column.Length + 0.2));
                }
            }
        }

        return (at, columns);

        double MeanHeightAround(int point) => neighbours[point].Append(point).Average(other => at[other].Y);
    }
}
