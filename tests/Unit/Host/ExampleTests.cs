using Planwright.Host.Examples;

namespace Planwright.Tests.Unit.Host;

public class ExampleTests
{
    public static TheoryData<string> Names => [.. ExampleCatalogue.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_committed_example_is_what_its_generator_writes_and_is_clean(string name)
    {
        var committed = Tables.InFolder(Repository.Example(name));

        Assert.Equal(Contents(Tables.Of(ExampleCatalogue.All[name](0).Files)), Contents(committed));
        Assert.Empty(committed.Check().Faults);
        Assert.Empty(committed.Check().Warnings);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Another_seed_gives_another_valid_dataset(string name)
    {
        var other = Tables.Of(ExampleCatalogue.All[name](1).Files);

        Assert.NotEqual(Contents(Tables.InFolder(Repository.Example(name))), Contents(other));
        Assert.Empty(other.Check().Faults);
    }

    private static string Contents(Tables tables) =>
        Tables.Of(tables.Files.OrderBy(file => file.Name, StringComparer.Ordinal)).ToString();
}
