using Planwright.Contracts.Api;
using Planwright.Contracts.Schemas;
using Planwright.Contracts.Text;
using Planwright.Gateway.Dashboard.Mapping;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Pages;

/// <summary>What was understood of dropped files, the lists that correct it, and what they would replace.</summary>
/// <param name="IsNameFixed">Whether they were dropped on a dataset's own page.</param>
/// <param name="IsEdited">Whether the planner has changed any list since the first drop.</param>
internal sealed record UploadScreen(UploadName Name, bool IsNameFixed, bool IsEdited)
{
    public Confirmation Question => new(Name.Text);

    private string Back => IsNameFixed ? Links.Dataset(Name.Text, "data") : "/";

    public PageContent Unsaved(UploadResult upload) =>
        new(
            upload.Faults.Count > 0 ? $"{(Name.Text is "" ? "This" : Name.Text)} cannot be planned yet"
                : Name.Doubt is not null ? "What is the dataset called?"
                : $"{Name.Text} is ready to be saved",
            Tab.Home,
            Ui.Text(
                upload.Faults.Count > 0
                    ? $"{(IsNameFixed ? "Nothing is replaced" : "This is not saved")}. Correct what was misunderstood "
                        + "with the lists, or mend the cells and drop the files again."
                    : "This is not saved yet. What you choose in the lists stays with the dataset, "
                        + "for the next export too."
            ),
            Render(upload, Html.Of($"""<button class="primary">Save and plan</button>"""), Html.None)
        )
        {
            Actions = Ui.LinkButton(Back, "Cancel"),
        };

    /// <param name="isOutdated">Whether an earlier preview was confirmed too late.</param>
    public PageContent Replacing(UploadResult upload, ChangePreview preview, ReviewPolicy policy, bool isOutdated)
    {
        var otherName = Ui.Notice(
            "warn",
            Ui.Text($"There is a dataset {Name.Text.Quoted()} already. To keep it, give these files another name.")
        );
        var feed = Ui.Notice(
            "plain",
            Ui.Text(
                "These files take the place of the whole dataset. Sales, forecasts or stock alone are fed instead."
            ),
            Ui.LinkButton(Links.Dataset(Name.Text, "data"), "Feed a batch")
        );
        var changes = Html.Of(
            $"""
            <div>{Html.If(isOutdated, Confirmation.OutdatedNotice)}{Html.If(!IsNameFixed, otherName)}
              {Html.If(preview.Warnings.Count > 0, feed)}{Confirmation.Publishes(policy)}
              {ChangeView.Proposed(preview)}<h2>What was understood</h2></div>
            """
        );
        return new PageContent(
            $"Replace {Name.Text}?",
            Tab.Home,
            Ui.Text($"Nothing is saved yet. {Confirmation.WayBack(preview.BasedOn)}"),
            Render(upload, Question.Button("Replace and plan", preview.BasedOn), changes)
        )
        {
            Actions = Ui.LinkButton(Back, "Cancel"),
        };
    }

    public PageContent Saved(UploadResult upload, string outcome) =>
        new(
            $"{Name.Text} is saved",
            Tab.Home,
            Ui.Text($"{outcome} Look over the warnings first: the data may not mean what you meant."),
            Render(upload, Html.None, Html.None)
        )
        {
            Actions = Html.Of($"""<a class="button primary" href="{Links.Dataset(Name.Text)}">Open the plan</a>"""),
        };

    private Html Render(UploadResult upload, Html save, Html changes)
    {
        var (_, faults, warnings) = upload;

        // By name, so that a card stays where it is when its table changes.
        var sheets = upload
            .Sheets.Where(sheet => sheet.Table != Schema.Mapping.Name)
            .OrderBy(MappingChoices.IsFixed)
            .ThenBy(sheet => sheet.Source, StringComparer.OrdinalIgnoreCase)
            .ToList();
        var tables = sheets.ToLookup(sheet => sheet.Source, sheet => sheet.Table);
        var cards = sheets.Select((sheet, index) => new SheetCard(index, sheet, [.. tables[sheet.Source]]).Render());
        var name = IsNameFixed
            ? Html.Of($"{Forms.Hidden("name", Name.Text)}{Forms.Hidden(UploadPage.ReplaceField, "yes")}")
            : Forms.Field("Name of the dataset", "name", Name.Text);
        var verdict = faults.Count > 0 ? Ui.Badge(faults.Count.Counted("fault"), "bad") : Ui.Badge("No faults", "good");
        return Html.Of(
            $"""
            <form class="mapping" method="post" action="{UploadPage.Address}" enctype="multipart/form-data"
              data-files data-rechecks>
              {MappingForm.State(sheets, IsEdited)}
              <aside>
                <div class="card">{Html.If(Name.Doubt is not null, Ui.Notice("warn", Ui.Text(Name.Doubt)))}{name}
                  <div class="toolbar"><span role="status">{verdict}</span><div class="actions">
                    <button name="{UploadPage.CheckField}" value="yes">Check again</button>{save}</div></div>
                  {Forms.DropZone("Drop the mended files here", "They are read with these lists.")}
                </div>
                {SharedTables.Findings(faults.Count.Counted("fault"), faults)}
                {SharedTables.Findings(warnings.Count.Counted("warning"), warnings)}
              </aside>
              <div>{changes}{cards}</div>
            </form>
            """
        );
    }
}
