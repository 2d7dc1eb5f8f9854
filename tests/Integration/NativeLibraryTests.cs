using System.Text.RegularExpressions;
using Planwright.Tests.Integration.Infrastructure;

namespace Planwright.Tests.Integration;

[Collection<ParallelTests>]
public sealed class NativeLibraryTests
{
    [Theory]
    [InlineData("plan")]
    [InlineData("families", "--families", "2")]
    public async Task A_solver_that_does_not_load_is_explained(params string[] command)
    {
        using var scratch = new TempFolder();
        foreach (var file in new DirectoryInfo(AppContext.BaseDirectory).GetFiles())
        {
            if (file.Name.StartsWith("planwright.", StringComparison.OrdinalIgnoreCase))
            {
                file.CopyTo(scratch[file.Name]);
            }
            else if (!Regex.IsMatch(file.Name, "highs|ortools-native"))
            {
                File.CreateSymbolicLink(scratch[file.Name], file.FullName);
            }
        }

        using var run = new ProgramProcess(
            [scratch["planwright.dll"], .. command, Repository.Example("agrochemical")],
            program: "dotnet"
        );

        Assert.Equal(1, await run.ExitAsync());
        Assert.Contains("The solver's native library does not load on this machine", run.Output);
    }
}
