namespace Planwright.Tests.Support;

internal static class PaperExamples
{
    /// <summary>
    /// Biazzi's two products over seven months. Table 1 opens with no stock, and the later tables with 602 of each.
    /// </summary>
    public static Tables Biazzi(int onHand, double setupCost = 100) =>
        Tables
            .None.With("settings", "name,value", "current_period,1", "horizon,7")
            .With("items", "item,price,shortage_cost", "one,3000,600", "two,3000,600")
            .With("sites", "site,storage_capacity", "plant,2000")
            .With(
                "stock",
                "item,on_hand,holding_cost,overflow_cost,below_target_cost",
                $"one,{onHand},400,800,1e6",
                $"two,{onHand},400,800,1e6"
            )
            .With(
                "operations",
                "operation,item,unit_cost,setup_cost",
                $"make-one,one,500,{setupCost}",
                $"make-two,two,500,{setupCost}"
            )
            .With("resources", "resource,capacity,overtime_capacity,overtime_cost", "hours,600,120,40")
            .With(
                "calendar",
                [
                    "resource,period,capacity",
                    .. new[] { 600, 570, 570, 590, 560, 590, 600 }.Select(
                        (hours, month) => $"hours,{month + 1},{hours}"
                    ),
                ]
            )
            .With("loads", "operation,resource,per_unit", "make-one,hours,0.0667", "make-two,hours,0.0667")
            .With(
                "forecasts",
                [
                    "period,item,quantity,std_dev",
                    .. from item in new[] { "one", "two" }
                    from month in new[] { 3500, 3000, 3500, 5500, 6000, 5500, 4000 }.Index()
                    select $"{month.Index + 1},{item},{month.Item},500",
                ]
            );

    /// <summary>
    /// The two plants of Tian, Willems and Kempf (section 3.1), with ten times their penalties: at theirs, no stock is
    /// worth making.
    /// </summary>
    public static Tables TwoPlants(double capacityA = 3000, double capacityB = 3500) =>
        Tables
            .None.With("settings", "name,value", "current_period,1", "horizon,3")
            .With("items", "item,price", "chip,10")
            .With(
                "stock",
                "item,site,holding_cost,below_target_cost,above_target_cost",
                "chip,A,0.35,3.85,3.85",
                "chip,B,0.7,7.7,7.7"
            )
            .With("operations", "operation,item,site,lead_time,unit_cost", "at-A,chip,A,2,1", "at-B,chip,B,2,2")
            .With("resources", "resource,capacity", $"A,{capacityA}", $"B,{capacityB}")
            .With("loads", "operation,resource", "at-A,A", "at-B,B")
            .With("forecasts", "period,item,quantity,std_dev", "3,chip,4000,800");
}
