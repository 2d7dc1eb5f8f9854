namespace Planwright.Tests.Integration.Infrastructure;

internal static class ManualScript
{
    /// <summary>Runs the <c>sh</c> blocks of a page from top to bottom, in a new folder.</summary>
    /// <param name="url">Takes the place of the server's usual address.</param>
    /// <param name="store">That server's data folder.</param>
    public static async Task RunAsync(string page, string url, string store)
    {
        using var scratch = new TempFolder();
        Directory.CreateSymbolicLink(scratch["examples"], Repository.Example(""));
        Directory.CreateSymbolicLink(scratch["store"], store);
        var script = string.Concat(Manual.Blocks(page, "sh")).Replace("http://127.0.0.1:5080", url);

        var said = await Programs.RunAsync(
            "bash",
            [
                "-euo",
                "pipefail",
                "-c",
                $"planwright() {{ dotnet '{ProgramProcess.Built}' \"$@\"; }}\n{script}\necho The end",
            ],
            scratch[""]
        );

        Assert.EndsWith("The end\n", said);
    }
}
