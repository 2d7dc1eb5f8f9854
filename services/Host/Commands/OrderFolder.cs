using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Host.Commands;

/// <summary>
/// The folder that releases are written to. Each file begins with its first order, so none replaces another.
/// </summary>
internal sealed class OrderFolder
{
    private readonly string path;

    /// <summary>Makes the folder at once, so that nothing is released that cannot be written.</summary>
    public OrderFolder(string path)
    {
        this.path = path;
        Try(() => Directory.CreateDirectory(path), "");
    }

    public void Write(ReleaseInfo release)
    {
        var standing = release.Lines.Where(line => line.Status != OrderStatuses.Withdrawn).ToList();
        if (standing.Count == 0)
        {
            return;
        }

        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "all" };
        foreach (var first in standing.Where(line => line.Supplier is not null).DistinctBy(line => line.Supplier))
        {
            Write(release, first.Supplier, $"{first.Order} {OrderSheets.SafeName($"{first.Supplier}", taken)}");
        }

        Write(release, supplier: null, $"{standing[0].Order} all");
    }

    private void Write(ReleaseInfo release, string? supplier, string title)
    {
        var file = Path.Combine(path, Path.GetFileName($"{title}.xlsx"));
        var content = OrderSheets.Render(release, OrderSheets.WorkbookName, supplier).Content;
        Try(
            () => File.WriteAllBytes(file, content.Span),
            " The orders stand; planwright orders --out writes them again."
        );
    }

    private void Try(Action write, string mend)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw PlanwrightException.BadInput($"--out {path.Quoted()} cannot be written: {error.Message}{mend}");
        }
    }
}
