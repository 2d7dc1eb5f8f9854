using System.Text;
using Microsoft.Playwright;

namespace Planwright.Tests.Browser;

/// <summary>Generated tables of a bicycle maker, as an ERP system's database exports them.</summary>
internal static class ErpExport
{
    private const string Stamp = "2026-01-02 00:00:00.000";

    private static readonly DateOnly FirstMonday = new(2026, 1, 5);

    /// <param name="weeks">How many weeks of sales there are. Each has 10 road bikes and 4 city bikes.</param>
    public static FilePayload[] Files(int weeks) =>
        [
            File(
                "Product",
                "ProductID,Name,ProductNumber,MakeFlag,StandardCost,ListPrice,ProductLine,ModifiedDate",
                $"1,Spoke,SP-100,0,.0000,.0000,,{Stamp}",
                $"2,Frame,FR-200,0,.0000,.0000,,{Stamp}",
                $"10,Road bike,BK-R10,1,310.0000,900.0000,R ,{Stamp}",
                $"11,City bike,BK-C11,1,250.0000,600.0000,T ,{Stamp}"
            ),
            File(
                "ProductInventory",
                "ProductID,LocationID,Shelf,Bin,Quantity,ModifiedDate",
                $"1,1,A,1,1500,{Stamp}",
                $"1,6,B,5,500,{Stamp}",
                $"2,1,A,2,40,{Stamp}",
                $"10,7,N/A,0,12,{Stamp}"
            ),
            File(
                "BillOfMaterials",
                "BillOfMaterialsID,ProductAssemblyID,ComponentID,StartDate,EndDate,BOMLevel,PerAssemblyQty",
                $"1,10,1,{Stamp},,1,56.00",
                $"2,10,2,{Stamp},,1,1.00",
                $"3,11,1,{Stamp},,1,72.00",
                $"4,11,2,{Stamp},,1,1.00"
            ),
            File(
                "ProductVendor",
                "ProductID,BusinessEntityID,AverageLeadTime,StandardPrice,LastReceiptCost,MinOrderQty,ModifiedDate",
                $"1,1580,7,0.2500,0.2625,1000,{Stamp}",
                $"2,1688,14,180.0000,189.0000,5,{Stamp}"
            ),
            File("SalesLines", ["OrderDate,ProductID,OrderQty", .. Enumerable.Range(0, weeks).SelectMany(Sales)]),
            File("settings", "name,value", "period_length,week", "horizon,6", "method,deterministic"),
        ];

    private static string[] Sales(int week)
    {
        var monday = FirstMonday.AddDays(7 * week);
        return [$"{monday:O},10,6", $"{monday.AddDays(2):O},11,4", $"{monday.AddDays(4):O},10,4"];
    }

    private static FilePayload File(string name, params string[] lines) =>
        new()
        {
            Name = $"{name}.csv",
            MimeType = "text/csv",
            Buffer = Encoding.UTF8.GetBytes(string.Join("\r\n", lines)),
        };
}
