using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Host.Hosting;

namespace Planwright.Tests.Unit.Host;

public class ServerSettingsTests
{
    [Fact]
    public void A_service_on_its_own_names_all_the_settings_that_it_lacks()
    {
        var message = Assert
            .Throws<PlanwrightException>(() =>
                new EnvironmentSettings(_ => null).Deployment(new HashSet<ServiceName> { ServiceName.Solver }, null)
            )
            .Message;

        Assert.All(["PLANWRIGHT_BUS", "PLANWRIGHT_SERVICE_KEY", "PLANWRIGHT_INGESTION_URL"], name =>
            Assert.Contains(name, message)
        );
        Assert.DoesNotContain("PLANWRIGHT_SOLVER_URL", message);
    }

    [Fact]
    public void A_faulty_address_is_not_repeated_with_its_password()
    {
        var settings = new EnvironmentSettings(name => name == "PLANWRIGHT_BUS" ? "http://user:secret@broker" : null);

        Assert.DoesNotContain(
            "secret",
            Assert.Throws<PlanwrightException>(() => settings.Deployment(new HashSet<ServiceName>(), null)).Message
        );
    }

    [Theory]
    [InlineData("http://locahost:5080")]
    [InlineData("5080")]
    [InlineData("http://0.0.0.0:5080")]
    [InlineData("http://127.0.0.1:5080;http://[::]:5081")]
    public void With_no_sign_in_only_loopback_is_opened(string url) =>
        Assert.Throws<PlanwrightException>(() => new Listeners(Deployment.Embedded(new StoreAddress.Folder(".")), url));
}
