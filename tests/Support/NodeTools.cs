namespace Planwright.Tests.Support;

/// <summary>The scripts in tests/Tools, which drive other people's libraries.</summary>
internal static class NodeTools
{
    public static string Folder { get; } = Path.Combine(Repository.Root, "tests", "Tools");

    public static string Script(string name) =>
        Directory.Exists(Path.Combine(Folder, "node_modules"))
            ? Path.Combine(Folder, name)
            : throw new DirectoryNotFoundException("Run tests/run.sh, or: npm ci --prefix tests/Tools");
}
