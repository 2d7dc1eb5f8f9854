using System.Reflection;

namespace Planwright.Common.Storage;

/// <summary>The SQL scripts that are embedded in some assemblies.</summary>
/// <param name="Only">Stops at these, for restoring an earlier format; null for all.</param>
internal sealed record MigrationSet(IReadOnlyList<Assembly> Assemblies, IReadOnlyList<string>? Only = null)
{
    public IReadOnlyList<string> Names =>
        [.. Assemblies.SelectMany(assembly => assembly.GetManifestResourceNames()).Where(Includes)];

    public bool Includes(string resource) =>
        resource.EndsWith(".sql", StringComparison.Ordinal) && Only?.Contains(resource) != false;
}
