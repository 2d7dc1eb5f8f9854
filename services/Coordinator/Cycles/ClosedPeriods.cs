using System.Data.Common;
using Dapper;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Requests;
using Planwright.Contracts.Supply;

namespace Planwright.Coordinator.Cycles;

/// <summary>
/// What came of every close. Rows are only added: a period's newest row is in force while the dataset is past it.
/// </summary>
internal static class ClosedPeriods
{
    public static Task RecordAsync(DbConnection connection, DatasetVersion made, PeriodFigures closed) =>
        connection.ExecuteAsync(
            """
            INSERT INTO closed_periods (dataset, ordinal, version, figures)
            VALUES (@Name, @Ordinal, @Version, @figures) ON CONFLICT DO NOTHING
            """,
            new
            {
                made.Name,
                closed.Period.Ordinal,
                made.Version,
                figures = Json.Write(closed),
            }
        );

    /// <summary>Makes the results that a restored version had the newest again.</summary>
    public static async Task RestoreAsync(DbConnection connection, VersionStamp made, int restored)
    {
        var closes = (await AllAsync(connection, made.Info.Name)).ToList();
        var newest = InForce(closes, made);
        foreach (var close in InForce(closes.Where(close => close.Version <= restored), made).Except(newest))
        {
            await RecordAsync(connection, made.Info, close.Figures);
        }
    }

    public static async Task<RealisedKpis> ReadAsync(DbConnection connection, VersionStamp latest)
    {
        var closes = (await AllAsync(connection, latest.Info.Name)).ToList();
        var periods = InForce(closes, latest).ConvertAll(close => close.Figures);
        return new RealisedKpis(periods.Count == 0 ? new Kpis() : Kpis.Over(periods), periods)
        {
            SetAside = [.. closes.ExceptBy(periods, close => close.Figures)],
        };
    }

    private static List<ClosedPeriod> InForce(IEnumerable<ClosedPeriod> closes, VersionStamp at) =>
        [
            .. from close in closes
            let period = close.Figures.Period
            where period.Unit() == at.CurrentPeriod.Unit() && period < at.CurrentPeriod
            group close by period into ofPeriod
            select ofPeriod.Last(),
        ];

    private static async Task<IEnumerable<ClosedPeriod>> AllAsync(DbConnection connection, string dataset) =>
        (
            await connection.QueryAsync<(int Version, string Figures)>(
                "SELECT version, figures FROM closed_periods WHERE dataset = @dataset ORDER BY ordinal, version",
                new { dataset }
            )
        ).Select(row => new ClosedPeriod(row.Version, Json.Read<PeriodFigures>(row.Figures)));
}
