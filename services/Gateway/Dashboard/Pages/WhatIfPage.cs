using Microsoft.AspNetCore.Http;
using Planwright.Contracts.Api;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Reports;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Dashboard.Pages;

/// <summary>Changed copies of a dataset, side by side with it.</summary>
internal static class WhatIfPage
{
    private const int MostShown = 5;

    public static async Task<IResult> ShowAsync(string name, DashboardRequest visit)
    {
        if (DatasetNames.IsCopy(name))
        {
            return Links.GoTo(Links.Dataset(DatasetNames.Original(name), "what-if"));
        }

        var space = await visit.OpenAsync(name);
        var latest = (await visit.Datasets.ListAsync(visit.Cancellation))
            .Where(each => each.Name.StartsWith(DatasetNames.CopyPrefix(name), StringComparison.Ordinal))
            .OrderBy(copy => copy.CreatedAt)
            .ToList();
        var copies = await Task.WhenAll(latest.Select(copy => visit.OpenAsync(copy.Name)));
        var planned = copies.Where(copy => copy.LatestPlan is not null).TakeLast(MostShown).Prepend(space);
        var views = (await Task.WhenAll(planned.Select(each => each.PlanAsync(null)))).OfType<PlanView>().ToList();
        return await space.ShowAsync(
            new PageContent(
                "What-if",
                Tab.WhatIf,
                Ui.Text("Each is planned on a copy, so the real plan stays as it is."),
                Html.If(space.MayPlan, NewForm(space, (await space.DatasetAsync()).Network)),
                copies.Length == 0
                    ? Ui.Empty(
                        "No what-if yet",
                        "Try more demand, less capacity or another method, and see the plans side by side."
                    )
                    : Page.Card(
                        "What-ifs",
                        Ui.Table(
                            ["Name", "Change", "Plan", "#", "#"],
                            copies.Zip(latest, (copy, version) => Row(space, copy, version))
                        )
                    ),
                views.Count > 1 ? SideBySide(views) : Html.None
            )
        );
    }

    public static async Task<IResult> AddAsync(string name, DashboardRequest visit)
    {
        var form = await visit.FormAsync();
        var request = new WhatIfRequest(DatasetNames.From(form["name"] ?? "what-if"))
        {
            Demand = Scaled("demand", "item"),
            Capacity = Scaled("capacity", "resource"),
            Options = form.Options(),
        };
        return await visit.BackAfterAsync(visit.Cycles.WhatIfAsync(name, request, visit.Cancellation));

        Scaling[] Scaled(string percent, string of) =>
            form.Number(percent) is { } share and not 100
                ? [new(share / 100, form.Exact(of) is { Length: > 0 } one ? one : null)]
                : [];
    }

    private static string ShortName(string dataset) =>
        DatasetNames.IsCopy(dataset) ? dataset[DatasetNames.CopyPrefix(dataset).Length..] : dataset;

    private static Html NewForm(DatasetContext space, Network network) =>
        Page.Card(
            "A new what-if",
            Forms.Of(
                space.Link("what-if"),
                "Plan the what-if",
                "The copy is being planned.",
                Forms.Number("Demand, % of today's", "demand", 100),
                Forms.Select(
                    "Of item",
                    "item",
                    null,
                    network.Items.Select(item => (item.Name, item.Name)).Prepend(("", "All items"))
                ),
                Forms.Number("Capacity, % of today's", "capacity", 100),
                Forms.Select(
                    "Of resource",
                    "resource",
                    null,
                    network.Resources.Select(each => (each.Name, each.Name)).Prepend(("", "All resources"))
                ),
                Forms.Options(new OptionDictionary(), "As the standing policy"),
                Forms.Field("Name", "name", hint: "peak-season", required: true)
            )
        );

    private static Html[] Row(DatasetContext space, DatasetContext copy, DatasetVersion version) =>
        [
            Ui.Link(copy.Link(), ShortName(copy.Name)),
            Html.Of($"{version.Change}<br>{Ui.Faint(OptionCatalogue.AsFlags(copy.Cycle.Policy.Options))}"),
            copy.Runs is [var run, ..]
                ? Html.Of($"{Ui.Badge(run.Status)} {Ui.Faint(run.Failure?.Cause ?? Banners.Doing(run))}")
                : Html.None,
            (space.LatestPlan, copy.LatestPlan) is ({ } first, { } second)
                ? Ui.Link(Links.Comparison(first, second), "Compare in detail")
                : Html.None,
            Html.If(
                space.MayPlan,
                Forms.Button(
                    copy.Link("remove"),
                    "Remove",
                    "The what-if is removed.",
                    confirm: $"Remove {ShortName(copy.Name)}?"
                )
            ),
        ];

    private static Html SideBySide(List<PlanView> views)
    {
        var names = views.ConvertAll(view => ShortName(view.Run.Dataset));
        var rows = Figures(views[0])
            .Select(
                Html[] (figure) =>
                    [
                        Ui.Text(figure.Name),
                        .. views.Select(view => Beside(figure.Of(view), view == views[0] ? null : figure.Of(views[0]))),
                    ]
            );
        return Page.Section(
            "Side by side",
            $"Differences are from {names[0]}.",
            Page.Card(Ui.Table(["", .. names.Select(name => $"#{name}")], rows)),
            ComparePage.Charts(views, names)
        );
    }

    /// <param name="first">Gives the units, which a copy shares with its original.</param>
    private static (string Name, Func<PlanView, double> Of)[] Figures(PlanView first)
    {
        var currency = first.Result.Currency;
        return
        [
            ("Expected profit".In(currency), view => view.Evaluation.Accounts.Profit),
            ("Worst scenario".In(currency), view => view.Evaluation.ScenarioProfits.Min()),
            ("Service level, %", view => 100 * view.Evaluation.ServiceLevel),
            ("Lost sales".In(first.Totals.Lost.Unit), view => view.Totals.Lost.ByPeriod.Sum()),
            ("Average stock".In(first.Totals.Stock.Unit), view => view.Totals.Stock.ByPeriod.Average()),
            ("Holding cost".In(currency), view => view.Evaluation.Accounts.HoldingCost),
            ("Overtime cost".In(currency), view => view.Evaluation.Accounts.OvertimeCost),
        ];
    }

    private static Html Beside(double value, double? basis) =>
        value - basis is { } change && Math.Abs(change) > 1e-6
            ? Html.Of($"{value.Readable()} {Ui.Faint($"({(change > 0 ? "+" : "")}{change.Readable()})")}")
            : Ui.Text(value.Readable());
}
