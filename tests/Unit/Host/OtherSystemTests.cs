using System.Net;
using Planwright.Common.Rpc;
using Planwright.Contracts;
using Planwright.Coordinator.Cycles;

namespace Planwright.Tests.Unit.Host;

/// <summary>What the program does on systems and networks that the tests do not run on.</summary>
public class OtherSystemTests
{
    [Theory]
    [InlineData("Europe/Berlin", "W. Europe Standard Time")]
    [InlineData("Asia/Kolkata", "India Standard Time")]
    [InlineData("Europe/Atlantis", null)]
    public void An_IANA_zone_is_found_among_the_names_of_Windows(string name, string? expected)
    {
        Assert.Equal(expected, TimeZones.Find(name, OfWindows)?.Id);

        static TimeZoneInfo OfWindows(string id) =>
            id.EndsWith(" Time", StringComparison.Ordinal)
                ? TimeZoneInfo.CreateCustomTimeZone(id, TimeSpan.Zero, id, id)
                : null;
    }

    [Fact]
    public void A_zone_that_was_stored_on_Windows_is_found_here() =>
        Assert.Equal(TimeSpan.FromHours(5.5), TimeZones.Find("India Standard Time").BaseUtcOffset);

    [Theory]
    [InlineData("win-x64", "Visual C++")]
    [InlineData("win-arm64", "x64 edition")]
    [InlineData("linux-musl-x64", "glibc")]
    [InlineData("freebsd-x64", "It exists for linux-x64")]
    public void A_solver_that_does_not_load_has_its_systems_mend(string system, string mend) =>
        Assert.Contains(mend, NativeSolverFailure.On(system, null).Cause);

    [Theory]
    [InlineData("10.0.0.1 fd00::1 10.0.0.2 fd00::2", "10.0.0.1:8081 10.0.0.2:8081")]
    [InlineData("fd00::1 fd00::2", "[fd00::1]:8081 [fd00::2]:8081")]
    public void Each_replica_has_one_address_of_either_kind(string resolved, string expected) =>
        Assert.Equal(
            expected.Split(' '),
            Replicas
                .AtEach(new Uri("http://solver:8081"), [.. resolved.Split(' ').Select(IPAddress.Parse)])
                .Select(address => address.Authority)
        );
}
