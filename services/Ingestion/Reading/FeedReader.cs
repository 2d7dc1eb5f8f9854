using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Layout;
using Planwright.Ingestion.Reading.Mappings;
using Planwright.Ingestion.Reading.Returning;
using Planwright.Ingestion.Reading.Tables;
using Planwright.Ingestion.Reading.Values;

namespace Planwright.Ingestion.Reading;

/// <summary>Reads a batch with the readers of a whole dataset, against the names of one that is stored.</summary>
internal static class FeedReader
{
    private static readonly CellLocation Whole = new("batch");
    private static readonly string[] SettingsOfBatch = [.. Conventions.Names, AsOfSetting.Name];

    /// <returns>The dataset with the batch in it; none if the report has any fault.</returns>
    public static (Dataset? Fed, CheckReport Report) Read(
        Dataset dataset,
        IReadOnlyList<NamedFile> files,
        BatchOptions options
    )
    {
        var findings = new Findings();
        try
        {
            var quotas = new Quotas();
            var mapping = new Mapping(dataset.Settings.Mapping);
            var opened = new SourceFiles(quotas, findings, readsJson: true)
                .Open(files)
                .ConvertAll(source => source.ReadOnce());
            var sources = Named(opened, options.Table, mapping, findings);
            var empty = sources.FindAll(source => source.IsEmptyList && options.Complete == true);
            var context = new ReadingContext { FedInto = dataset, Mapping = mapping };
            var tables = new TableSet([.. sources.Except(empty)], quotas, findings, context);
            var complete = options.Complete == true ? CompleteTables.Of(tables, empty) : CompleteTables.None;
            var rows = tables.RowCounts.Where(table => table.Key != Schema.Settings.Name).ToDictionary();
            foreach (var table in complete.All)
            {
                rows.TryAdd(table.Name, 0);
            }

            CheckOptions(options, dataset.Settings, tables, complete, hasRows: rows.Values.Sum() > 0);
            var ended = new[] { dataset.EndedThrough, options.Closes }.Max();
            var fed = Read(dataset with { EndedThrough = ended }, tables, complete, options);
            CheckClose(options.Closes, fed, findings);
            var report = findings.Report(rows);
            return (report.Valid ? fed : null, report);
        }
        catch (LimitPassedException passed)
        {
            findings.Fault(Whole, passed.Message, DatasetLimits.HowToShrink);
            return (null, findings.Report(new Dictionary<string, int>()));
        }
    }

    private static Dataset Read(Dataset dataset, TableSet tables, CompleteTables complete, BatchOptions options)
    {
        // A close takes a while, and rows that follow a request for it are not of the period that it ends.
        var now =
            dataset.EndedThrough >= dataset.Settings.CurrentPeriod
                ? dataset.EndedThrough.Value + 1
                : dataset.Settings.CurrentPeriod;
        ItemTables.InheritUnits(tables.Units, dataset);
        var points = new StockPoints(tables, dataset.Network);
        var calendar = new CalendarTable(tables, new ResourceTables(tables, dataset.Network), dataset.Calendar);
        var supply = new SupplyTables(tables, points, new OperationTables(tables, points, dataset.Network));
        var countedAt = options.ClosingCount == true ? dataset.Settings.CurrentPeriod + 1 : now;
        supply.ReadStockOnHand(countedAt);
        var demand = new DemandTables(tables, points, supply.PointsThatOwe, dataset.Network);
        var orders = new OrderTables(tables, demand, points);
        var renumbered = demand.KeepsStoredMarkets ? [] : demand.Markets;
        foreach (var (index, _) in renumbered.Index().Where(market => market.Item.Points.Count == 0))
        {
            demand.ReportNoSupply(index);
        }

        supply.WarnOfPastRows(dataset.Settings);
        orders.WarnOfPastRows(dataset.Settings);
        WarnOfLateRows(Schema.DemandHistory, demand.History.Select(row => row.Period));
        WarnOfLateRows(Schema.ProductionHistory, supply.ProductionHistory.Select(row => row.Period));

        var network = dataset.Network with { Markets = demand.Markets };
        var batch = orders.Into(demand.Into(supply.Into(new Dataset(dataset.Settings, network)))) with
        {
            Calendar = calendar.Entries,
            DemandHistory = demand.Totals,
        };
        complete.WarnOfLosses(dataset, batch, tables.Findings);
        batch = complete.WithUnlistedStock(batch, countedAt);
        var returned = new ReturnedOrders(dataset, supply.Lines, complete, tables.Findings);
        var context = new FeedContext(options.Mode == FeedMode.Add, now, network);
        var fed = FeedMerge.Merge(returned.MakeRoom(), batch, demand, context);
        var counted = batch.StockCounts.Where(count => count.Period == now).Select(count => count.Point).ToHashSet();
        CheckAsOf(dataset, tables, counted);
        fed = returned.Booked(
            demand.SalesToDate.Into(fed, options.Mode ?? FeedMode.Replace, counted),
            batch.StockCounts
        );
        new Quotas().Rows.Take(Schema.Summed.SelectMany(table => table.Dated).Sum(rows => rows.CountIn(fed)));
        return fed;

        void WarnOfLateRows(TableSchema table, IEnumerable<Period> periods)
        {
            if (periods.Any(period => period < dataset.Settings.CurrentPeriod))
            {
                tables.Findings.Warn(
                    new(table.Name, null, "period"),
                    $"Rows before {dataset.Settings.CurrentPeriod} correct the history that plans learn from. "
                        + $"What was booked for them stands.",
                    "If they change today's stock, feed a count of it."
                );
            }
        }
    }

    /// <summary>A batch may move as_of on, together with a count of that day.</summary>
    private static void CheckAsOf(Dataset dataset, TableSet tables, HashSet<int> counted)
    {
        if (tables.GivenAsOf is not var (day, row) || day == dataset.Settings.AsOf)
        {
            return;
        }

        tables.GivenAsOf.RequireWithin(dataset.Settings.CurrentPeriod, tables.Periods.Calendar);
        if (day < dataset.Settings.AsOf)
        {
            row.Fault("value", $"The dataset is as of {dataset.Settings.AsOf:O} already.", "Send a later count.");
        }
        else if (counted.Count == 0)
        {
            row.Fault(
                "value",
                "as_of dates a count of stock, and the batch has none.",
                "Send the table stock with it."
            );
        }
    }

    /// <summary>Nobody watches a feed, so a sheet that would be passed over or guessed at is a fault.</summary>
    private static List<SheetSource> Named(List<SheetSource> sources, string? table, Mapping mapping, Findings findings)
    {
        var all = sources;
        var mapped = all.FindAll(source =>
            mapping
                .For(source, all)
                .Any(entry => Feeds(entry) || entry is { Heading: MappingEntry.EveryHeading, Table: null })
        );
        sources = all.FindAll(source => !Synonyms.IsProse(source.Name) && !mapped.Contains(source));
        if (table is not null && mapped.Count == 0 && sources is [var only])
        {
            WarnOfOtherName(only.Name, table, findings);
            sources = [only with { Name = table }];
        }

        foreach (var source in sources.Where(source => !IsFed(source)))
        {
            findings.Fault(
                Whole,
                $"{source.Name.Quoted()} is not a table that can be fed.",
                $"Name it, or give as the batch's table, {Schema.Fed.Select(fed => fed.Name).Listed("or")}."
            );
        }

        // Under its own name, a table is read whatever its headings are.
        return
        [
            .. mapped,
            .. sources
                .Where(IsFed)
                .Select(source => source with { Name = Synonyms.TableNamed(source.Name)?.Name ?? source.Name }),
        ];

        bool Feeds(MappingEntry entry) =>
            Schema.Fed.Any(fed => fed.Name == entry.Table && (table is null || Synonyms.TableNamed(table) == fed));

        static bool IsFed(SheetSource source) =>
            Synonyms.TableNamed(source.Name) is { } schema
            && (schema == Schema.Settings || Schema.Fed.Contains(schema));
    }

    private static void WarnOfOtherName(string source, string table, Findings findings)
    {
        if (Synonyms.TableNamed(source) is { } named && Synonyms.TableNamed(table) is { } chosen && named != chosen)
        {
            findings.Warn(
                Whole,
                $"{source.Quoted()} is named like {named.Name}, but is read as {chosen.Name}.",
                "Check that the right table was chosen."
            );
        }
    }

    /// <summary>
    /// A close cannot be undone, so a mistyped period must not be taken for a wish to close all until then.
    /// </summary>
    private static void CheckClose(Period? closes, Dataset fed, Findings findings)
    {
        var now = fed.Settings.CurrentPeriod;
        if (closes is { } period && period.Unit() != now.Unit())
        {
            findings.Fault(
                Whole,
                $"It closes {period}, but the dataset counts in {now.Unit().Noun()}s.",
                $"Give a period like {now}."
            );
        }
        else if (closes >= now && !findings.HasFaults && !fed.DemandHistory.Any(row => row.Period == closes))
        {
            findings.Fault(
                Whole,
                $"It closes {closes}, for which no demand has been reported.",
                "Send that first; a row with 0 will do."
            );
        }
    }

    private static void CheckOptions(
        BatchOptions options,
        Settings settings,
        TableSet tables,
        CompleteTables complete,
        bool hasRows
    )
    {
        var findings = tables.Findings;
        var kind = settings.CurrentPeriod.Unit();
        if (!hasRows && complete.IsEmpty && options.Closes is null && !findings.HasFaults)
        {
            findings.Fault(Whole, "It has no rows.", "Send a table with its headings and rows.");
        }

        foreach (
            var row in tables
                .Rows(Schema.Settings)
                .Where(row => !SettingsOfBatch.Contains(Schema.Canonical(row.Text("name") ?? "")))
        )
        {
            row.Fault("name", "A batch cannot change the dataset's settings.", $"Keep to {SettingsOfBatch.Listed()}.");
        }

        // One day's order lines must not silently take the place of their month's total.
        foreach (
            var table in Schema.Summed.Where(table =>
                options.Mode is null
                && !complete.Has(table)
                && tables.Periods.MayBeDaily(table, "period")
                && !AreAllNamed(table)
            )
        )
        {
            findings.Fault(
                new(table.Name, null, "period"),
                $"The rows are dated by day, and the dataset counts in {kind.Noun()}s.",
                $"Give the mode add if they are new lines, or replace if they are all of their {kind.Noun()}."
            );
        }

        // Such rows replace their own orders in either mode.
        bool AreAllNamed(TableSchema table) =>
            table != Schema.DemandHistory && tables.Rows(table).All(row => !row.IsBlank("order"));
    }
}
