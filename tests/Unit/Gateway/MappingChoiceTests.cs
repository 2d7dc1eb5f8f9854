using Planwright.Gateway.Dashboard.Mapping;
using Planwright.Ingestion.Reading.Units;

namespace Planwright.Tests.Unit.Gateway;

public class MappingChoiceTests
{
    [Fact]
    public void Every_unit_on_the_screen_is_one_that_the_reader_knows() =>
        Assert.All(
            MappingChoices.Tables.SelectMany(table => table.Declared).SelectMany(MappingChoices.Units).Distinct(),
            unit => Assert.True(StatedUnit.Parse(unit).IsKnown, unit)
        );
}
