using System.Reflection;
using System.Text.RegularExpressions;
using Planwright.Contracts.Client;

namespace Planwright.Tests.Unit.Contracts;

public class PublicApiTests
{
    private const string Promised = "tests/Unit/Contracts/public-api.txt";

    /// <summary>A line may be added to the file, and never changed or removed.</summary>
    [Fact]
    public void The_public_types_are_those_that_were_promised()
    {
        const BindingFlags Own =
            BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

        // The streams' types are generated from their .proto file, which is their promise.
        var members =
            from type in typeof(PlanwrightClient).Assembly.GetExportedTypes()
            where type.Namespace != "Planwright.Contracts.Streaming"
            from member in type.GetMembers(Own)
            where member is not (MethodInfo { IsSpecialName: true } or FieldInfo { IsSpecialName: true })
            where !member.IsDefined(typeof(System.Runtime.CompilerServices.CompilerGeneratedAttribute))
            let signature = Regex.Replace($"{member}", @"(\w+\.)+(?=\w)|`\d", "")
            select $"{type.FullName["Planwright.Contracts.".Length..]}: {signature}";

        var promised = Manual.Read(Promised).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var differences = members
            .Except(promised)
            .Order(StringComparer.Ordinal)
            .Select(line => $"+ {line}")
            .Concat(promised.Except(members).Select(line => $"- {line}"));
        Assert.True(!differences.Any(), $"{Promised} differs:\n{string.Join('\n', differences)}");
    }
}
