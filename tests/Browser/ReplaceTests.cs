using System.IO.Compression;
using Microsoft.Playwright;
using Planwright.Common.Documents;
using Planwright.Contracts.Api;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

/// <summary>Uploads that take a dataset's place, and the way back.</summary>
public sealed class ReplaceTests(Site site) : ChangeTest(site)
{
    private const string ReplaceZone = "Drop the whole dataset";

    [Fact]
    public async Task Closed_periods_outlive_an_upload_that_goes_back_and_return_with_a_restore()
    {
        await Client.AddAsync(Bolts, Tables.Bolts);
        await ClosedAsync(1, demand: 20);
        await ClosedAsync(2, demand: 20);
        await OpenDataAsync();
        await Zone(ReplaceZone).SetInputFilesAsync(await DownloadAsync("Download"));
        await Expect(page.Locator(".changes")).ToContainTextAsync("No row differs");
        await ConfirmAsync("Replace and plan", "version 6");

        await OpenAsync("/");
        await DropAsync(Tables.Bolts);
        await Expect(Notice("already")).ToContainTextAsync("another name");
        await Expect(Notice("goes back from 3 to 1")).ToBeVisibleAsync();
        Assert.Equal(6, await LatestVersionAsync());
        await ConfirmAsync("Replace and plan", "Version 6 is kept");

        await OpenAsync($"/datasets/{Bolts}/versions");
        await Expect(page.Locator(".card", new() { HasText = "set aside" }).Locator("tbody td"))
            .ToHaveTextAsync(["1", "Version 3", "60", "20", "50%", "2", "Version 5", "120", "20", "100%"]);
        await Row("Version 6").GetByText("Restore").ClickAsync();
        await ConfirmAsync("Restore and plan", "restored as version 8");
        await Link("Overview").ClickAsync();
        await Expect(page.GetByText("180 realised in 2 periods")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_sales_file_dragged_onto_the_replace_zone_shows_what_it_would_wipe_and_saves_nothing()
    {
        await Client.AddAsync(Bolts, Tables.Bolts.WithLine(50));
        await Client.SetPolicyAsync(Bolts, new() { AutoApprove = true }, Token);
        await File.WriteAllLinesAsync(
            scratch["sales.csv"],
            ["period,item,quantity", "1,bolt,5", "2,bolt,6", "3,bolt,7"],
            Token
        );
        await OpenDataAsync();

        await DragAsync(scratch["sales.csv"], Zone(ReplaceZone));

        await Expect(Title).ToHaveTextAsync($"Replace {Bolts}?");
        await Expect(Notice("Every row of")).ToContainTextAsync("resources, loads");
        await Expect(Notice("no table of items")).ToContainTextAsync("price");
        await Expect(Notice("published at once")).ToBeVisibleAsync();
        await Link("Cancel").ClickAsync();
        await Expect(Title).ToHaveTextAsync("Data and policy");
        Assert.Equal(1, await LatestVersionAsync());
    }

    [Fact]
    public async Task A_download_that_LibreOffice_saved_again_differs_only_where_it_was_edited()
    {
        var starter = await server.Http.GetByteArrayAsync($"{Url}/starter.xlsx", Token);
        await Client.UploadAsync(Bolts, [new("starter.xlsx", starter)], Token);
        await OpenDataAsync();
        await ZipFile.ExtractToDirectoryAsync(await DownloadAsync("Download"), scratch["tables"], Token);
        var items = Path.Combine(scratch["tables"], "items.csv");
        await File.AppendAllLinesAsync(items, ["Stühlchen,33.3"], Token);

        var saved = await LibreOffice.SaveAgainAsync(Directory.GetFiles(scratch["tables"]), "xlsx", scratch["office"]);
        await Zone(ReplaceZone).SetInputFilesAsync(saved);

        await Expect(Change("Stühlchen").First).ToHaveTextAsync("Added");
        await Expect(Change("price 33.3")).ToHaveTextAsync(["Added", "Stühlchen", "", "price 33.3"]);
        await Expect(page.Locator(".changes details tbody tr").Filter(new() { HasNotText = "Stühlchen" }))
            .ToHaveCountAsync(0);
        await ConfirmAsync("Replace and plan", "version 2");
    }

    [Fact]
    public async Task A_replace_with_faults_is_mended_on_its_page_and_asks_again_if_the_data_changes_meanwhile()
    {
        await Client.AddAsync(Bolts, Tables.Bolts);
        await Client.FeedAsync(Bolts, "forecasts", ["period,item,quantity", "1,bolt,11"]);
        await OpenDataAsync();
        await Zone(ReplaceZone).SetInputFilesAsync(Zipped("edited.zip", Tables.Bolts.Plus("forecasts", "1,blot,1")));
        await Expect(page.Locator(".heading")).ToContainTextAsync("Nothing is replaced");

        await DropAsync(Tables.Bolts);
        await Expect(Change("quantity 11")).ToHaveTextAsync(["Removed", "bolt, made_in 1, 1", "quantity 11", ""]);
        await Expect(Notice("overwrites")).ToContainTextAsync("Version 2");
        await Expect(page.Locator("body")).Not.ToContainTextAsync("replace=true");

        await Client.FeedAsync(Bolts, "forecasts", ["period,item,quantity", "2,bolt,22"]);
        await Button("Replace and plan").ClickAsync();
        await Expect(Notice("changed meanwhile")).ToBeVisibleAsync();
        await Expect(Change("quantity 22").First).ToHaveTextAsync("Removed");
        await ConfirmAsync("Replace and plan", "version 4");
    }

    [Fact]
    public async Task Files_with_no_usable_name_are_not_saved_until_they_have_one()
    {
        await OpenAsync("/");
        await Zone("Drop a workbook").SetInputFilesAsync(Zipped("Продажи 2026.zip", Tables.Bolts));
        await Expect(Title).ToHaveTextAsync("What is the dataset called?");

        await OpenAsync("/");
        await Zone("Drop a workbook")
            .SetInputFilesAsync(
                Tables.Bolts.Files.Select(file => new FilePayload
                {
                    Name = file.Name,
                    MimeType = "text/csv",
                    Buffer = file.Content.ToArray(),
                })
            );
        await Expect(Notice("Give these files a name")).ToBeVisibleAsync();

        await page.GetByLabel("Name of the dataset").FillAsync($"my {Bolts}");
        await Button("Save and plan").ClickAsync();
        await Expect(page.GetByLabel("Name of the dataset")).ToHaveValueAsync($"my-{Bolts}");
        await ConfirmAsync("Save and plan", $"version 1 of my-{Bolts}");
        Assert.DoesNotContain(await Client.ListDatasetsAsync(Token), dataset => dataset.Name is "dataset" or "2026");
    }

    [Fact]
    public async Task A_typed_name_outlasts_the_faults_and_another_name_spares_the_dataset_that_is_there()
    {
        await Client.AddAsync(Bolts, Tables.Bolts.WithLine(50));
        await OpenAsync("/");
        await page.GetByLabel("Name of the dataset").FillAsync($"{Bolts}-north");
        await DropAsync(Tables.Bolts.Plus("forecasts", "1,blot,1"));
        await Expect(Title).ToContainTextAsync("cannot be planned yet");
        await DropAsync(Tables.Bolts);
        await Expect(Toast).ToContainTextAsync($"version 1 of {Bolts}-north");

        await OpenAsync("/");
        await DropAsync(Tables.Bolts);
        await Expect(Title).ToHaveTextAsync($"Replace {Bolts}?");
        await page.GetByLabel("Name of the dataset").FillAsync($"{Bolts}-south");
        await ConfirmAsync("Save and plan", $"version 1 of {Bolts}-south");
        Assert.Equal(1, await LatestVersionAsync());
    }

    [Fact]
    public async Task The_first_of_many_versions_has_its_plan_its_original_file_and_a_restore()
    {
        var original = Zip.Pack(Tables.Bolts.Files);
        await Client.UploadAsync(Bolts, [new NamedFile("mine.zip", original)], Token);
        await Client.ReviewedAsync(Bolts);
        for (var quantity = 101; quantity <= 151; quantity++)
        {
            await Client.FeedAsync(Bolts, "forecasts", ["period,item,quantity", $"1,bolt,{quantity}"]);
        }

        await OpenDataAsync();
        await Link("All 52 versions").ClickAsync();
        await Link("Older").ClickAsync();
        var first = Row("was uploaded");
        await Expect(first).ToContainTextAsync("Plan ");
        Assert.Equal(original, await File.ReadAllBytesAsync(await DownloadAsync("Original file", first), Token));
        Assert.EndsWith(
            "1,bolt,101",
            (await File.ReadAllTextAsync(await DownloadAsync("Original file"), Token)).Trim()
        );

        await first.GetByText("Restore").ClickAsync();
        await Expect(Change("quantity 151").First).ToHaveTextAsync("Removed");
        await ConfirmAsync("Restore and plan", "restored as version 53");
        Assert.Equal(60, (await Client.DatasetAsync(Bolts)).Forecasts.Sum(row => row.Quantity));
    }

    private static FilePayload Zipped(string name, Tables tables) =>
        new()
        {
            Name = name,
            MimeType = "application/zip",
            Buffer = Zip.Pack(tables.Files),
        };

    private async Task<string> DownloadAsync(string link, ILocator? row = null)
    {
        var target = (row ?? page.Locator("main")).GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First;
        var download = await page.RunAndWaitForDownloadAsync(() => target.ClickAsync());
        await download.SaveAsAsync(scratch[download.SuggestedFilename]);
        return scratch[download.SuggestedFilename];
    }

    /// <summary>
    /// As the desktop does it: the browser itself finds what is under the pointer, and hands it the file.
    /// </summary>
    private async Task DragAsync(string file, ILocator zone)
    {
        await zone.ScrollIntoViewIfNeededAsync();
        var box = await zone.BoundingBoxAsync();
        var browser = await page.Context.NewCDPSessionAsync(page);
        foreach (var step in new[] { "dragEnter", "dragOver", "drop" })
        {
            await browser.SendAsync(
                "Input.dispatchDragEvent",
                new()
                {
                    ["type"] = step,
                    ["x"] = box.X + box.Width / 2,
                    ["y"] = box.Y + box.Height / 2,
                    ["data"] = new
                    {
                        items = Array.Empty<object>(),
                        files = new[] { file },
                        dragOperationsMask = 1,
                    },
                }
            );
        }
    }
}
