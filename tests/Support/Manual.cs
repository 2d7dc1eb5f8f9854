using System.Text.RegularExpressions;

namespace Planwright.Tests.Support;

internal static class Manual
{
    /// <summary>From the repository's root.</summary>
    public static IReadOnlyList<string> Pages { get; } =
    [
        "README.md",
        .. Directory
            .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Order(),
    ];

    public static string Read(string page) => File.ReadAllText(Path.Combine(Repository.Root, page));

    public static List<string> Blocks(string page, string language) =>
        [
            .. Regex
                .Matches(Read(page), $"^```{language}\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
                .Select(block => block.Groups[1].Value),
        ];

    public static IEnumerable<string> Anchors(string page) =>
        from heading in Regex.Matches(Read(page), "^#+ (.*)", RegexOptions.Multiline)
        select Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');
}
