using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Reports;

/// <summary>
/// Where stock points are drawn: each one column past its furthest supplier, and near the mean height of its
/// neighbours.
/// </summary>
internal sealed class NetworkLayout
{
    private const int Sweeps = 4;

    /// <param name="shown">All, if null.</param>
    public NetworkLayout(Network network, IReadOnlySet<int>? shown = null)
    {
        Points = [.. new FlowGraph(network).SuppliersFirst.Where(point => shown?.Contains(point) != false)];
        Links =
        [
            .. network
                .Operations.SelectMany(
                    operation => operation.Inputs,
                    (operation, input) => (From: input.Point, To: operation.Output)
                )
                .Where(link => shown is null || (shown.Contains(link.From) && shown.Contains(link.To)))
                .Distinct(),
        ];
        Column = new int[network.Points.Count];
        Row = new int[network.Points.Count];
        Height = new double[network.Points.Count];

        var suppliers = Links.ToLookup(link => link.To, link => link.From);
        foreach (var point in Points)
        {
            Column[point] = suppliers[point].Select(supplier => Column[supplier] + 1).DefaultIfEmpty().Max();
        }

        var columns = Points
            .Order()
            .GroupBy(point => Column[point])
            .OrderBy(column => column.Key)
            .Select(column => column.ToList())
            .ToList();
        Columns = Math.Max(1, columns.Count);
        Tallest = columns.Select(column => column.Count).DefaultIfEmpty().Max();
        Untangle(columns);
    }

    public IReadOnlyList<int> Points { get; }

    public IReadOnlyList<(int From, int To)> Links { get; }

    /// <summary>By stock point, from 0.</summary>
    public int[] Column { get; }

    /// <summary>By stock point, its place in its column.</summary>
    public int[] Row { get; }

    /// <summary>By stock point, from 0 at the top to 1.</summary>
    public double[] Height { get; }

    public int Columns { get; }

    /// <summary>The most points in one column.</summary>
    public int Tallest { get; }

    private void Untangle(List<List<int>> columns)
    {
        var neighbours = Links
            .Concat(Links.Select(link => (From: link.To, To: link.From)))
            .ToLookup(link => link.From, link => link.To);
        for (var sweep = 0; sweep <= Sweeps; sweep++)
        {
            foreach (var column in columns)
            {
                var order = column
                    .OrderBy(point => sweep == 0 ? 0 : neighbours[point].Append(point).Average(other => Height[other]))
                    .ToList();
                foreach (var (row, point) in order.Index())
                {
                    Row[point] = row;
                    Height[point] = (row + 0.7) / (column.Count + 0.2);
                }
            }
        }
    }
}
