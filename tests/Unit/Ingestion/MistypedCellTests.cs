using Planwright.Gateway.Results;
using Planwright.Ingestion.Reading;
using static Planwright.Tests.Unit.Ingestion.ReadBack;

namespace Planwright.Tests.Unit.Ingestion;

public class MistypedCellTests
{
    private const int Trials = 150;

    private static readonly Dictionary<string, string> Plant = new()
    {
        ["items"] =
            "item,price,unit,Shelf life (days),backorder_cost,lead_time,on_hand|bolt,10,each,90,1,,|rod,0,kg,,,1,4",
        ["unit_conversions"] = "item,unit,factor|bolt,case,12",
        ["stock"] = "item,site,lot,on_hand,expires,blocked|bolt,works,A,5,2026-02,1|bolt,works,B,3,,|bolt,shop,,-2,,",
        ["operations"] =
            "operation,item,site,from_site,lead_time_days,moq,yield|make,bolt,works,,9,5,0.9|send,bolt,shop,works,30,,",
        ["suppliers"] = "item,supplier,price,unit,valid_to|rod,Acme,900,t,2026-03-15",
        ["bom"] = "parent,component,qty,uom,Scrap %,valid_from|bolt,rod,250,g,5,|,rod,1,,,2026-02-10",
        ["resources"] = "resource,Hours per week|press,40",
        ["routing"] = "item,resource,Cases per hour,Setup (min),setup_group|bolt,press,5,30,small",
        ["shutdowns"] = "resource,from,to|all,2026-02-02,2026-02-06",
        ["receipts"] = "po,item,due date,eta,qty,received,status|P1,rod,2025-12-10,2026-01-20,60,45,open",
        ["orders"] =
            "order,item,site,period,qty,unit,shipped,status|S1,bolt,shop,2026-02,2,case,1,open"
            + "|S2,bolt,shop,2025-10,1,,,closed",
        ["overrides"] = "period,item,site,quantity,note|2026-02,bolt,shop,9,offer",
        ["sales"] = "Month,item,site,Menge,type|2025-11,bolt,shop,-30,sale|2025-12,bolt,shop,4,return",
        ["mapping"] = "source,heading,table,column,unit|sales,Menge,demand_history,quantity,case",
    };

    private static readonly string[] Slips = (
        "|0|-1|0.5|1e14|1e-14|yes|all|*|-|NA|bolt|rod|works|shop|make|press|kg|days|case|%|3 weeks|2 kg|5 per|/"
        + "|2026-01|2026-01-31|1900-01-01|2999-12-31|9999-12-31|cancelled|item|period|items|stock|year|operation"
    ).Split('|');

    [Fact]
    public void Any_slip_gives_a_fault_or_a_dataset_whose_export_can_be_read()
    {
        var random = new Random(1);
        var accepted = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            var tables = WithSlips(random);

            var error = Record.Exception(() =>
            {
                if (DatasetReader.Read(tables.Files).Dataset is { } dataset)
                {
                    accepted++;
                    Tables.Of(new DatasetTables(dataset).Files()).Read();
                }
            });

            Assert.True(error is null, $"{error}{tables}");
        }

        Assert.InRange(accepted, Trials / 10, Trials - Trials / 10);
    }

    private static Tables WithSlips(Random random)
    {
        var cells = Plant.ToDictionary(
            table => table.Key,
            table => table.Value.Split('|').Select(row => row.Split(',')).ToArray()
        );
        var rows = cells.Values.SelectMany(table => table).ToArray();
        foreach (var row in random.GetItems(rows, random.Next(1, 3)))
        {
            row[random.Next(row.Length)] = Slips[random.Next(Slips.Length)];
        }

        return cells.Aggregate(Monthly.Without("forecasts"), (tables, table) =>
            tables.With(table.Key, table.Value.Select(row => string.Join(',', row)))
        );
    }
}
