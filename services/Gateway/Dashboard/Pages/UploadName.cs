using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Dashboard.Pages;

/// <summary>The name for dropped files.</summary>
/// <param name="Text">What the form's field shows.</param>
/// <param name="Doubt">Why the planner must look at it before anything is saved; null if they need not.</param>
internal sealed record UploadName(string Text, string? Doubt = null)
{
    private const string Allowed = "A name has only the letters a to z, digits, dots, dashes and underscores.";

    public static UploadName Of(string? typed, IReadOnlyList<NamedFile> files)
    {
        if (typed is not null)
        {
            return Nearest(typed) switch
            {
                _ when IsAllowed(typed) => new(typed),
                { } near => new(near, $"{Allowed} {near.Quoted()} is the nearest to {typed.Quoted()}."),
                _ => new(typed, Allowed),
            };
        }

        // Any name that we made up for such files would be that of the next ones too.
        return files is not [var only] ? new("", "Give these files a name.")
            : Nearest(Path.GetFileNameWithoutExtension(only.Name)) is { } own ? new(own)
            : new("", $"Give it a name. {Allowed}");
    }

    private static bool IsAllowed(string text) =>
        text.Length <= DatasetNames.Longest && text.All(DatasetNames.Allows) && text.Any(letter => letter != '.');

    /// <returns>Null if letters would be lost, so that other names would become the same.</returns>
    private static string? Nearest(string text) =>
        text.Any(char.IsAsciiLetterOrDigit) && text.Where(char.IsLetterOrDigit).All(char.IsAscii)
            ? DatasetNames.From(text)
            : null;
}
