using System.Security.Cryptography;

namespace Planwright.Tests.Integration.Compatibility;

/// <summary>A program that was built with the first release's library, against today's server.</summary>
public sealed class ReleasedClientTests
{
    private const string ReleasedSha256 = "3a8385d43b2f32a05b41f8792c6f33e510a941140fdbf894b2e19cb1453b9a8a";

    private static readonly string Built = Path.Combine(Repository.Root, "tests", "ReleasedClient", "bin");

    [Fact]
    public async Task Every_call_of_the_released_client_works()
    {
        await using var server = await TestServer.StartAsync(TestServer.WithSignIn);
        using var scratch = new TempFolder();
        var program = Path.Combine(Built, "Planwright.ReleasedClient.dll");
        var dataset = Workshop.Dataset.SaveIn(scratch["workshop"]);

        var said = await Programs.RunAsync(
            "dotnet",
            [program, server.Url, server.GrpcUrl, TestServer.AdminKey, dataset]
        );

        Assert.Equal("Every call worked.", said.Trim());
    }

    [Fact]
    public void The_program_runs_with_the_library_as_it_was_released()
    {
        var library = File.ReadAllBytes(Path.Combine(Built, "Planwright.Contracts.dll"));

        Assert.Equal(ReleasedSha256, Convert.ToHexStringLower(SHA256.HashData(library)));
    }
}
