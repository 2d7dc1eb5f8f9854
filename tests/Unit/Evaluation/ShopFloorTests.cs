using Planwright.Contracts.Plant;
using Planwright.Evaluation.Backtesting;
using Planwright.Optimisation;

namespace Planwright.Tests.Unit.Evaluation;

public class ShopFloorTests
{
    [Fact]
    public void A_to_order_lot_with_a_setup_covers_every_level_above_it()
    {
        var dataset = Tables
            .Bolts.With("settings", "name,value", "current_period,2", "horizon,1")
            .With("items", "item,price", "bolt,100", "blank,", "wire,")
            .With("stock", "item", "bolt", "blank", "wire")
            .With(
                "operations",
                "operation,item,setup_cost,to_order",
                "make,bolt,0,yes",
                "cut,blank,0,yes",
                "draw,wire,1,yes"
            )
            .With("bom", "operation,item,quantity", "make,blank,3", "cut,wire,4")
            .With("demand_history", "period,item,quantity", "1,bolt,10")
            .Read();
        using var engine = Engines.Open();
        var floor = new ShopFloor(new PlantRules(dataset, 1), engine, TestContext.Current.CancellationToken);

        var outcome = floor.Allocate(PlantState.Of(dataset), new Commitment([null, null, null]), demand: [10]);

        Assert.Equal(10, outcome.Sales.Sum(sale => sale.Quantity), 6);
    }
}
