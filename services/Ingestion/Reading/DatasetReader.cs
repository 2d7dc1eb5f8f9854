using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading.Checks;
using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Tables;

namespace Planwright.Ingestion.Reading;

/// <summary>
/// Turns a user's files into a dataset. It reads on past every fault, so that one pass lists them all.
/// </summary>
internal static class DatasetReader
{
    /// <returns>No dataset if the report has any fault.</returns>
    public static (Dataset? Dataset, CheckReport Report) Read(IReadOnlyList<NamedFile> files)
    {
        var findings = new Findings();
        try
        {
            var quotas = new Quotas();
            var tables = new TableSet(new SourceFiles(quotas, findings).Open(files), quotas, findings);
            if (!tables.CanBeRead && !findings.HasFaults)
            {
                findings.Fault(
                    CellLocation.Dataset,
                    "No table was found.",
                    "Give at least a sales history with period, item and quantity. "
                        + "For a workbook to fill in, run: planwright init plan.xlsx"
                );
            }

            var dataset = tables.CanBeRead ? Read(tables, findings) : null;
            var report = findings.Report(tables.RowCounts);
            return (report.Valid ? dataset : null, report);
        }
        catch (LimitPassedException passed)
        {
            findings.Fault(CellLocation.Dataset, passed.Message, DatasetLimits.HowToShrink);
            return (null, findings.Report(new Dictionary<string, int>()));
        }
    }

    private static Dataset? Read(TableSet tables, Findings findings)
    {
        var given = SettingsTable.Read(tables);
        var points = new StockPoints(tables);
        var operations = new OperationTables(tables, points);
        var supply = new SupplyTables(tables, points, operations);
        operations.ReadBills(points);
        var demand = new DemandTables(tables, points);
        var scenarios = ScenarioTables.Read(tables, demand, operations);

        var network = new Network(
            points.Items,
            points.Sites,
            points.All,
            operations.All,
            operations.Resources,
            demand.Markets
        );
        network = tables.HasOnlyDemand ? DefaultSupply.Complete(network, findings) : network;
        var graph = new FlowGraph(network);
        BillCycles.Check(network, graph, operations, findings);
        if (SettingsTable.Complete(given, demand, scenarios, tables) is not { } settings)
        {
            return null;
        }

        var undated = new Dataset(settings, network)
        {
            Previous = PreviousTables.Read(tables),
            Scenarios = scenarios,
            PartPeriods = [.. tables.Periods.PartPeriods.Where(period => period < settings.CurrentPeriod)],
        };
        var dataset = demand.Into(supply.Into(undated)).WithCountsTaken();
        supply.WarnOfPastRows(settings);
        new DemandChecks(dataset, graph, demand, findings).Run();
        return dataset;
    }
}
