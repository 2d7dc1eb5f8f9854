using System.IO.Compression;
using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace Planwright.Tests.Integration.Infrastructure;

internal static class Notices
{
    private const string File = "THIRD-PARTY-NOTICES.md";

    /// <summary>
    /// The package's own notices name each of its native libraries, and it has each text that they link.
    /// </summary>
    public static void AssertCover(string package)
    {
        using var zip = ZipFile.OpenRead(package);
        var entry = zip.Entries.First(each => each.Name == File);
        using var reader = new StreamReader(entry.Open());
        var notices = reader.ReadToEnd();
        var named = Regex.Matches(notices, "`([^`]+)`").Select(name => name.Groups[1].Value).ToList();
        var libraries = zip
            .Entries.Select(each => Regex.Match(each.Name, @"^(?:lib)?([^.]+)(?:\.[\d.]+)?\.(?:so|dylib)(?:\.|$)"))
            .Where(match => match.Success)
            .Select(match => match.Groups[1].Value)
            .ToList();

        Assert.Contains("highs", libraries);
        Assert.All(libraries, library =>
            Assert.Contains(named, name => FileSystemName.MatchesSimpleExpression(name, library, ignoreCase: false))
        );
        Assert.All(Regex.Matches(notices, @"\]\(([^)]+)\)"), link =>
            Assert.NotNull(zip.GetEntry(entry.FullName[..^File.Length] + link.Groups[1].Value))
        );
    }
}
