using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Host.Hosting;

namespace Planwright.Tests.Unit.Host;

public class ServerSettingsTests
{
    [Fact]
    public void A_service_on_its_own_names_all_the_settings_that_it_lacks()
    {
        var message = Assert.Throws<RunFailedException>(
            () => new EnvironmentSettings(_ => null).Deployment(new HashSet<ServiceName> { ServiceName.Solver }, null)).Message;

        Assert.All(["PLANWRIGHT_BUS", "PLANWRIGHT_DATABASE", "PLANWRIGHT_INGESTION_URL"], name => Assert.Contains(name, message));
        Assert.DoesNotContain("PLANWRIGHT_SOLVER_URL", message);
    }

    [Fact]
    public void A_faulty_address_is_not_repeated_with_its_password()
    {
        var settings = new EnvironmentSettings(name => name == "PLANWRIGHT_BUS" ? "http://user:secret@broker" : null);

        Assert.DoesNotContain(
            "secret", Assert.Throws<RunFailedException>(() => settings.Deployment(new HashSet<ServiceName>(), null)).Message);
    }

    [Theory]
    [InlineData("http://locahost:5080")]
    [InlineData("5080")]
    public void A_slip_in_an_address_never_opens_every_interface(string url) =>
        Assert.Throws<RunFailedException>(() => new Listeners(url, null, Deployment.Embedded(new StoreLocation.Folder("."))));
}
