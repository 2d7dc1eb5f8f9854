using System.Diagnostics;

namespace Planwright.Tests.Browser;

/// <summary>The spreadsheet program on the PATH.</summary>
internal static class LibreOffice
{
    /// <summary>Commas, quotes and UTF-8. With no dialog, it would not look at the byte-order mark.</summary>
    private const string AsTheDialogReadsCsv = "CSV:44,34,76";

    /// <summary>Opens each CSV file, and saves it into the folder in a format such as <c>xlsx</c>.</summary>
    public static async Task<string[]> SaveAgainAsync(IEnumerable<string> files, string format, string folder)
    {
        var saved = Directory.CreateDirectory(Path.Combine(folder, "saved")).FullName;
        var profile = new Uri(Path.Combine(folder, "profile"));
        string[] arguments =
        [
            $"-env:UserInstallation={profile}",
            "--headless",
            $"--infilter={AsTheDialogReadsCsv}",
            "--convert-to",
            format,
            "--outdir",
            saved,
        ];
        var start = new ProcessStartInfo("soffice", [.. arguments, .. files]) { RedirectStandardOutput = true };
        using var office = Process.Start(start);
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        await using var stopper = limit.Token.Register(() => office.Kill(entireProcessTree: true));
        var said = await office.StandardOutput.ReadToEndAsync(limit.Token);
        await office.WaitForExitAsync(limit.Token);
        return office.ExitCode == 0 ? Directory.GetFiles(saved) : throw new IOException($"LibreOffice failed: {said}");
    }
}
