namespace Planwright.Gateway.Reports;

/// <summary>
/// By the share of a page's width that a chart takes, so that its text comes out as large as any other's.
/// </summary>
internal sealed record ChartSize(int Width, int Height)
{
    public static ChartSize Quarter { get; } = new(250, 190);

    public static ChartSize Third { get; } = new(340, 230);

    public static ChartSize Half { get; } = new(500, 240);
}
