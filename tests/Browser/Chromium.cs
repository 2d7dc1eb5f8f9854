using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Planwright.Tests.Browser.Chromium))]

namespace Planwright.Tests.Browser;

/// <summary>The Chromium or Chrome on the PATH, or the one that CHROMIUM names.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private IPlaywright playwright;

    public IBrowser Browser { get; private set; }

    public async ValueTask InitializeAsync()
    {
        var found = Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .SelectMany(_ => Names, Path.Combine)
            .FirstOrDefault(File.Exists);
        playwright = await Playwright.CreateAsync();
        Browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM")
                    ?? found
                    ?? throw new FileNotFoundException("Install Chromium, or set CHROMIUM."),
            }
        );
    }

    public async ValueTask DisposeAsync()
    {
        await (Browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }
}
