using Planwright.Contracts.Api;

namespace Planwright.Tests.Integration.Live;

public sealed class DownloadTests : ServedTests
{
    [Fact]
    public async Task An_export_with_the_longest_name_that_looks_like_a_formula_is_taken_again()
    {
        var name = "=".PadRight(DatasetLimits.NameLength, 'x');
        await Client.AddAsync("long", Tables.Bolts.With("operations", "operation,item,unit_cost", $"{name},bolt,4"));

        var again = await Client.UploadAsync("again", [await Client.ExportAsync("long", cancellation: Token)], Token);

        Assert.Empty(again.Faults);
        Assert.Equal(name, Assert.Single((await Client.DatasetAsync("again")).Network.Operations).Name);
    }
}
