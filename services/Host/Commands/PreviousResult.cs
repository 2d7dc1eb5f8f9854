using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Host.Commands;

internal static class PreviousResult
{
    private static readonly string[] Tables = ["production.csv", "reserves.csv", "families.csv"];

    /// <summary>An earlier result's tables travel with the dataset, so that its version still holds all that the run depends on.</summary>
    public static List<NamedFile> Read(string folder) => File.Exists(Path.Combine(folder, Tables[0]))
        ? [.. Tables.Where(name => File.Exists(Path.Combine(folder, name))).Select(name => DatasetFiles.Read(Path.Combine(folder, name))[0] with { Name = $"previous_{name}" })]
        : throw RunFailedException.BadInput($"--previous {folder.Quoted()} has no {Tables[0]}. Give the folder that an earlier plan wrote with --out.");
}
