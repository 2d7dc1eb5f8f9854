using System.IO.Compression;
using System.Xml.Linq;
using Planwright.Contracts.Text;
using Planwright.Gateway.Reports;
using Planwright.Gateway.Results;

namespace Planwright.Tests.Unit.Gateway;

public class UnusualNameTests
{
    [Fact]
    public void A_workbook_is_well_formed_whatever_character_a_name_holds()
    {
        var names = Enumerable.Range(0, 0x10000).Select(code => new Cell[] { $"a{(char)code}b" });

        using var zip = new ZipArchive(new MemoryStream(Workbook.Of([new ResultTable("names", ["item"], names)])));

        using var sheet = zip.GetEntry("xl/worksheets/sheet1.xml").Open();
        Assert.Equal(
            1 + 0x10000,
            XDocument.Load(sheet).Descendants().Count(element => element.Name.LocalName == "row")
        );
    }

    [Theory]
    [InlineData("bolt\u202e makes 120", "bolt makes 120")]
    [InlineData("\u2067bolt makes 120", "bolt makes 120")]
    [InlineData("\u05d0\u05d1 \u05d2: 120 of 300", "\u05d0\u05d1 \u05d2\u200e: 120 of 300")]
    public void A_name_does_not_turn_the_figures_after_it_around(string sentence, string shown) =>
        Assert.Equal($"<p class=\"note\">{shown}</p>", $"{Html.Of($"<p class=\"note\">{sentence}</p>")}");

    [Fact]
    public void A_form_keeps_a_name_exactly()
    {
        const string Name = "\u05d0\u202e";

        Assert.Equal($"<input value=\"{Name}\">", $"{Html.Of($"<input value=\"{Name}\">")}");
    }

    [Fact]
    public void A_message_shows_a_name_without_its_changes_of_direction() =>
        Assert.Equal("\"a b c\"", "a\u202eb\uffffc".Quoted());
}
