namespace Planwright.Tests.Integration.Live;

public sealed class KeptMappingTests : ServedTests
{
    [Fact]
    public async Task Next_weeks_export_is_read_by_the_mapping_of_the_last_upload()
    {
        var plant = Tables.Bolts.Without("stock");
        await Client.AddAsync(
            "mapped",
            plant
                .With("Bestand 01", "Teil,Menge", "bolt,5")
                .With(
                    "mapping",
                    "source,heading,table,column",
                    "Bestand 01,Teil,stock,item",
                    "Bestand 01,Menge,stock,on_hand"
                )
        );

        var next = await Client.UploadAsync("mapped", plant.With("Bestand 02", "Teil,Menge", "bolt,8").Files, Token);

        var sheet = Assert.Single(next.Sheets, sheet => sheet.Table == "stock");
        Assert.Equal(["item", "on_hand"], sheet.Headings.Select(heading => heading.Column));
        Assert.Equal(8, Assert.Single((await Client.DatasetAsync("mapped")).Network.Points).OnHand);
    }
}
