using Microsoft.AspNetCore.Http;
using Planwright.Contracts.Api;
using Planwright.Contracts.Schemas;
using Planwright.Contracts.Text;
using Planwright.Gateway.Dashboard.Mapping;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Http;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Pages;

/// <summary>
/// The answer to a drop: what was understood of the files, and the lists that correct it. The browser keeps the files,
/// and sends them with each check.
/// </summary>
internal static class UploadPage
{
    public const string Address = "/upload";

    private const string CheckField = "check";

    /// <summary>For a form of files: whether to stop at this page even if nothing is in doubt.</summary>
    public static Html LookFirst =>
        Forms.Tick("Show what was understood before anything is saved", CheckField, isTicked: false);

    public static async Task<IResult> AnswerAsync(DashboardRequest visit)
    {
        var files = await Uploads.ReadAsync(visit.Http.Request);
        var form = await visit.FormAsync();
        var name = form["name"]
            ?? DatasetNames.From(files is [var only] ? Path.GetFileNameWithoutExtension(only.Name) : "");
        var mapping = new MappingForm(form);
        var drop = new Drop(name, form.IsTicked("replace"), mapping.IsEdited);
        if (form.IsTicked(CheckField))
        {
            var report = await visit.Datasets.CheckForAsync(
                name,
                files,
                mapping.Entries(isFinal: false),
                visit.Cancellation
            );
            return await visit.ShowAsync(Unsaved(drop, report.Faults, report.Warnings, report.Sheets));
        }

        var upload = await visit.Datasets.UploadAsync(
            name,
            files,
            drop.Replaces,
            mapping.Entries(isFinal: true),
            visit.Cancellation
        );
        if (upload.Dataset is null)
        {
            return await visit.ShowAsync(Unsaved(drop, upload.Faults, upload.Warnings, upload.Sheets));
        }

        await visit.Cycles.ReviewAsync(name, visit.Cancellation);
        if (upload.Warnings.Count == 0)
        {
            return Links.GoTo(Links.Dataset(name));
        }

        var advice = Ui.Text("Look over the warnings first: the data may not mean what you meant.");
        return await visit.ShowAsync(
            new PageContent(
                $"{name} is being planned",
                Tab.Home,
                advice,
                Screen(drop, [], upload.Warnings, upload.Sheets, isSaved: true)
            )
            {
                Actions = Html.Of($"""<a class="button primary" href="{Links.Dataset(name)}">Open the plan</a>"""),
            }
        );
    }

    private static PageContent Unsaved(
        Drop drop,
        IReadOnlyList<Finding> faults,
        IReadOnlyList<Finding> warnings,
        IReadOnlyList<SheetReading> sheets
    ) =>
        new(
            faults.Count > 0 ? $"{drop.Name} cannot be planned yet" : $"{drop.Name} is ready to be saved",
            Tab.Home,
            Ui.Text(
                faults.Count > 0
                    ? "This is not saved. Correct what was misunderstood with the lists, "
                        + "or mend the cells and drop the files again."
                    : "This is not saved yet. What you choose in the lists stays with the dataset, "
                        + "for the next export too."
            ),
            Screen(drop, faults, warnings, sheets, isSaved: false)
        );

    private static Html Screen(
        Drop drop,
        IReadOnlyList<Finding> faults,
        IReadOnlyList<Finding> warnings,
        IReadOnlyList<SheetReading> read,
        bool isSaved
    )
    {
        // By name, so that a card stays where it is when its table changes.
        var sheets = read.Where(sheet => sheet.Table != Schema.Mapping.Name)
            .OrderBy(MappingChoices.IsFixed)
            .ThenBy(sheet => sheet.Source, StringComparer.OrdinalIgnoreCase)
            .ToList();
        var tables = sheets.ToLookup(sheet => sheet.Source, sheet => sheet.Table);
        var cards = sheets.Select((sheet, index) => new SheetCard(index, sheet, [.. tables[sheet.Source]]).Render());
        var name = drop.Replaces
            ? Html.Of($"{Forms.Hidden("name", drop.Name)}{Forms.Hidden("replace", "yes")}")
            : Forms.Field("Name of the dataset", "name", drop.Name, required: true);
        var verdict = faults.Count > 0 ? Ui.Badge(faults.Count.Counted("fault"), "bad") : Ui.Badge("No faults", "good");
        return Html.Of(
            $"""
            <form class="mapping" method="post" action="{Address}" enctype="multipart/form-data" data-plain>
              {MappingForm.State(sheets, drop.IsEdited)}
              <aside>
                <div class="card">{name}
                  <div class="toolbar"><span role="status">{verdict}</span><div class="actions">
                    <button name="{CheckField}" value="yes">Check again</button>
                    {Html.If(!isSaved, Html.Of($"""<button class="primary">Save and plan</button>"""))}</div></div>
                  {Forms.DropZone(
                "Drop the mended files here",
                "They are read with these lists, and saved if they are sound."
            )}
                </div>
                {SharedTables.Findings(faults.Count.Counted("fault"), faults)}
                {SharedTables.Findings(warnings.Count.Counted("warning"), warnings)}
              </aside>
              <div>{cards}</div>
            </form>
            """
        );
    }

    /// <param name="Replaces">Whether it may undo feeds and closes.</param>
    /// <param name="IsEdited">Whether the planner has changed any list since the first drop.</param>
    private sealed record Drop(string Name, bool Replaces, bool IsEdited);
}
