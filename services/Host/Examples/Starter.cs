using Planwright.Contracts.Supply;

namespace Planwright.Host.Examples;

/// <summary>
/// A joinery that is small enough to read at a glance and to type over: two products, one material, one workshop.
/// </summary>
internal static class Starter
{
    private const int Years = 3;

    private static readonly Period Now = Period.Parse("2027-01");

    /// <summary>Each month's sales against the average. The spring peak is more than the workshop can make.</summary>
    private static readonly double[] Season = [0.6, 0.7, 1.0, 1.4, 1.6, 1.5, 1.2, 1.0, 0.9, 0.7, 0.6, 0.8];

    public static GeneratedDataset Generate()
    {
        var dataset = new GeneratedDataset();
        dataset.Settings(Now, horizon: 12)($"currency,EUR");
        Add(
            "items",
            "item,description,unit,price,shortage_cost,backorder_cost,shelf_life",
            "chair,Oak dining chair,each,60,10,,",
            "table,Oak dining table,each,220,40,,",
            "timber,Planed oak board,m,,,,"
        );
        Add("stock", "item,on_hand,holding_cost", "chair,120,1", "table,30,4", "timber,3000,0.05");
        Add(
            "operations",
            "operation,item,supplier,lead_time,unit_cost,min_lot,lot_multiple,yield",
            "make-chair,chair,,0,18,,,",
            "make-table,table,,0,55,,,",
            "buy-timber,timber,Forest Sawmill,1,3,,,"
        );
        Add("bom", "operation,item,quantity,scrap", "make-chair,timber,4,0.05", "make-table,timber,18,0.05");
        Add("resources", "resource,capacity,overtime_capacity,overtime_cost", "workshop,420,60,25");
        Add("loads", "operation,resource,per_unit", "make-chair,workshop,0.5", "make-table,workshop,2");
        Add("receipts", "order,period,item,quantity", $"PO-101,{Now},timber,1000");
        Add(
            "orders",
            "order,customer,period,item,quantity,status",
            $"SO-201,Harbour Hotel,{Now + 1},chair,120,open",
            $"SO-201,Harbour Hotel,{Now + 1},table,30,open"
        );

        var random = new Random(0);
        var sale = dataset.Table("demand_history", "period,item,quantity");
        foreach (var period in Enumerable.Range(-12 * Years, 12 * Years).Select(step => Now + step))
        {
            sale($"{period},chair,{400 * Season[period.Ordinal % 12] * random.Factor(0.12):0}");
            sale($"{period},table,{90 * Season[period.Ordinal % 12] * random.Factor(0.2):0}");
        }

        return dataset;

        void Add(string table, string header, params string[] rows)
        {
            var add = dataset.Table(table, header);
            foreach (var row in rows)
            {
                add($"{row}");
            }
        }
    }
}
