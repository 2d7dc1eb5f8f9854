using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Planwright.Contracts.Client;

namespace Planwright.ReleasedClient;

internal static class Coverage
{
    /// <summary>The client's public methods that this program's compiled code never refers to.</summary>
    public static IReadOnlyList<string> UncalledMethods()
    {
        using var program = new PEReader(File.OpenRead(typeof(Coverage).Assembly.Location));
        var metadata = program.GetMetadataReader();
        var called =
            from member in metadata.MemberReferences.Select(metadata.GetMemberReference)
            where member.Parent.Kind == HandleKind.TypeReference
            let owner = metadata.GetTypeReference((TypeReferenceHandle)member.Parent)
            where metadata.GetString(owner.Name) == nameof(PlanwrightClient)
            select metadata.GetString(member.Name);
        var offered = typeof(PlanwrightClient)
            .GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            .Select(method => method.Name);

        // A using statement calls Dispose through its interface.
        return [.. offered.Except(called.Append(nameof(IDisposable.Dispose)))];
    }
}
