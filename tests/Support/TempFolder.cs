namespace Planwright.Tests.Support;

/// <summary>A temporary folder.</summary>
internal sealed class TempFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("planwright-test-");

    public string this[string name] => Path.Combine(folder.FullName, name);

    public void Dispose() => folder.Delete(recursive: true);
}

internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Example(string name) => Path.Combine(Root, "examples", name);

    private static string FindRoot(DirectoryInfo folder) =>
        folder.GetFiles("Platform.sln").Length > 0 ? folder.FullName : FindRoot(folder.Parent!);
}
