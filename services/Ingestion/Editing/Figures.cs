using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading.Units;

namespace Planwright.Ingestion.Editing;

/// <summary>
/// The figures of one version that can be changed in place. They are found by name, so versions compare.
/// </summary>
internal sealed class Figures(Dataset dataset)
{
    public const string Days = "days";

    private readonly Network network = dataset.Network;
    private readonly Dictionary<string, int> items = PositionsOf(dataset.Network.Items, item => item.Name);
    private readonly Dictionary<string, int> operations = PositionsOf(dataset.Network.Operations, each => each.Name);
    private readonly Dictionary<string, int> resources = PositionsOf(dataset.Network.Resources, each => each.Name);
    private readonly Dictionary<(string Item, string? Site), int> markets = PositionsOf(
        dataset.Network.Markets,
        market => (dataset.Network.Items[market.Item].Name, market.Site)
    );
    private readonly ILookup<(int, Period?), ForecastOverride> overrides = dataset.Overrides.ToLookup(row =>
        (row.Market, (Period?)row.Period)
    );
    private readonly ILookup<(int, Period?), CalendarEntry> calendar = dataset.Calendar.ToLookup(row =>
        (row.Resource, (Period?)row.Period)
    );

    /// <summary>Whether this version has the row that the figure belongs to.</summary>
    public bool Has(EditedFigure figure) =>
        figure.Field == EditFields.Forecast
            ? markets.ContainsKey((figure.Of, figure.Site))
            : Positions(figure.Field).ContainsKey(figure.Of);

    /// <summary>Of the items, operations or resources that have a field.</summary>
    public IReadOnlyDictionary<string, int> Positions(string field) =>
        EditFields.OfItems.Contains(field) ? items
        : EditFields.OfOperations.Contains(field) ? operations
        : resources;

    public FigureValue? Find(EditedFigure figure)
    {
        if (!Has(figure))
        {
            return null;
        }

        var index = Positions(figure.Field)[figure.Of];
        return figure.Field switch
        {
            EditFields.Forecast => overrides[(markets[(figure.Of, figure.Site)], figure.Period)]
                .Select(row => new FigureValue(row.Quantity) { Note = row.Note })
                .LastOrDefault(),
            EditFields.Price => new(network.Items[index].Price),
            EditFields.Capacity => Capacity(network.Resources[index].Capacity, entry => entry.Capacity),
            EditFields.OvertimeCapacity => Capacity(network.Resources[index].OvertimeCapacity, entry =>
                entry.OvertimeCapacity
            ),
            _ => Of(network.Operations[index], figure.Field),
        };

        FigureValue? Capacity(double usual, Func<CalendarEntry, double?> dated) =>
            ValueOf(
                figure.Period is null
                    ? usual
                    : calendar[(index, figure.Period)].Select(dated).LastOrDefault(each => each is not null)
            );
    }

    /// <summary>The version with each figure at its <see cref="EditedFigure.After"/>.</summary>
    public Dataset With(IReadOnlyList<EditedFigure> changes)
    {
        var byRow = changes.Where(change => change.Period is null).ToLookup(change => change.Of);
        var days = PeriodCalendar.Of(dataset.Settings).MeanDays;
        var changed = network with
        {
            Items = [.. network.Items.Select(item => byRow[item.Name].Aggregate(item, With))],
            Operations =
            [
                .. network.Operations.Select(each =>
                    byRow[each.Name].Aggregate(each, (row, change) => With(row, change, days))
                ),
            ],
            Resources = [.. network.Resources.Select(resource => byRow[resource.Name].Aggregate(resource, With))],
        };
        return dataset with
        {
            Network = changes.Any(change => change.Field == EditFields.LeadTime)
                ? ChainRounding.Apply(changed, new FlowGraph(changed))
                : changed,
            Overrides = Overrides([.. changes.Where(change => change.Field == EditFields.Forecast)]),
            Calendar = Calendar(
                changes.Where(change => change.Period is not null && change.Field != EditFields.Forecast)
            ),
        };
    }

    private static Dictionary<TKey, int> PositionsOf<TRow, TKey>(IEnumerable<TRow> rows, Func<TRow, TKey> key)
        where TKey : notnull => rows.Index().ToDictionary(row => key(row.Item), row => row.Index);

    private static FigureValue? ValueOf(double? number) => number is { } value ? new(value) : null;

    private static FigureValue? Of(Operation operation, string field) =>
        field switch
        {
            EditFields.LeadTime => operation.LeadDays is { } days ? new(days) { Unit = Days } : new(operation.LeadTime),
            EditFields.MinLot => operation.MinLot > 0 ? new(operation.MinLot) : null,
            EditFields.LotMultiple => ValueOf(operation.LotMultiple),
            EditFields.UnitCost => new(operation.UnitCost),
            _ => new(operation.SetupCost),
        };

    private static Item With(Item item, EditedFigure change) =>
        change is { Field: EditFields.Price, After.Value: var price } ? item with { Price = price } : item;

    private static Resource With(Resource resource, EditedFigure change) =>
        change switch
        {
            { Field: EditFields.Capacity, After.Value: var value } => resource with { Capacity = value },
            { Field: EditFields.OvertimeCapacity, After.Value: var value } => resource with
            {
                OvertimeCapacity = value,
            },
            _ => resource,
        };

    private static Operation With(Operation operation, EditedFigure change, double? daysInPeriod) =>
        (change.Field, change.After) switch
        {
            (EditFields.LeadTime, { Unit: Days } time) => operation with
            {
                LeadTime = time.Value / (daysInPeriod ?? 1),
                LeadDays = time.Value,
            },
            (EditFields.LeadTime, { } time) => operation with
            {
                LeadTime = time.Value,
                LeadDays = null,
                RoundedLeadTime = null,
            },
            (EditFields.MinLot, var lot) => operation with { MinLot = lot?.Value ?? 0 },
            (EditFields.LotMultiple, var multiple) => operation with { LotMultiple = multiple?.Value },
            (EditFields.UnitCost, { } cost) => operation with { UnitCost = cost.Value },
            (EditFields.SetupCost, { } cost) => operation with { SetupCost = cost.Value },
            _ => operation,
        };

    private List<ForecastOverride> Overrides(List<EditedFigure> changes)
    {
        var changed = changes.ToDictionary(
            change => (Market: markets[(change.Of, change.Site)], Period: change.Period!.Value),
            change => change.After
        );
        var added =
            from change in changed
            where change.Value is not null
            select new ForecastOverride(change.Key.Market, change.Key.Period, change.Value!.Value, change.Value.Note);
        return [.. dataset.Overrides.Where(row => !changed.ContainsKey((row.Market, row.Period))), .. added];
    }

    private List<CalendarEntry> Calendar(IEnumerable<EditedFigure> changes)
    {
        var entries = new OrderedDictionary<(int, Period), CalendarEntry>();
        foreach (var entry in dataset.Calendar)
        {
            entries[(entry.Resource, entry.Period)] = entry;
        }

        foreach (var change in changes)
        {
            var key = (Resource: resources[change.Of], Period: change.Period!.Value);
            var entry = entries.GetValueOrDefault(key) ?? new CalendarEntry(key.Resource, key.Period, null, null);
            entries[key] =
                change.Field == EditFields.Capacity
                    ? entry with
                    {
                        Capacity = change.After?.Value,
                    }
                    : entry with
                    {
                        OvertimeCapacity = change.After?.Value,
                    };
        }

        return [.. entries.Values.Where(entry => (entry.Capacity ?? entry.OvertimeCapacity) is not null)];
    }
}
