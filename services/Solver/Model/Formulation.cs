using Planwright.Solver.Model.Parts;

namespace Planwright.Solver.Model;

/// <summary>
/// The one planning model, as a table of contents. A method only chooses its scenario tree and options.
/// </summary>
internal static class Formulation
{
    /// <param name="named">Whether to keep the names of rows and variables, which only a written model needs.</param>
    public static PlanModel Build(PlanningProblem problem, bool named = false)
    {
        var model = new PlanModel(problem, named);

        // What is decided.
        model.Add(new Production(), new FamilyReserves(), new Setups(), new SharedSetups(), new UncertainOutput());
        model.Add(new CustomerOrders(), new DemandAndSales());

        // What follows from that.
        model.Add(new ShelfLife(), new StockBalance(), new ResourceCapacity(), new ExpectedShortage());

        // What a plan that will be made again can expect.
        model.Add(new ExpectedSales(), new MaterialBuffers(), new ServiceLevels());

        // What else limits or steers it.
        model.Add(
            new QuantityBounds(),
            new FirmStarts(),
            new WorkOrders(),
            new FrozenStarts(),
            new MaximumStock(),
            new Storage(),
            new SafetyStockTargets()
        );
        model.Add(new LotSizes(), new DatesOfValidity());
        model.Add(new TerminalValue(), new ClosingStockValue(), new RiskLimit());

        // What a search has chosen so far.
        model.Add(
            new HeldStarts(),
            new FlowStabilisation(),
            new FixedIntegerStarts(),
            new FirstExpiredFirstOut(),
            new MinimalReserves()
        );
        model.RestoreTangents();
        return model;
    }
}

/// <summary>One named rule of the model. A part adds nothing where the data gives it nothing to do.</summary>
internal interface IModelPart
{
    void AddTo(PlanModel model);
}
