using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Google.Protobuf.Reflection;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.Contracts.Streaming;

namespace Planwright.Tests.Unit.Compatibility;

/// <summary>What released programs have compiled in, or read off the wire.</summary>
public class ReleasedContractTests
{
    [Fact]
    public void The_public_protos_keep_their_methods_and_fields()
    {
        var file = Live.Descriptor.File;
        var methods =
            from service in file.Services
            from method in service.Methods
            let input = Streamed(method.IsClientStreaming, method.InputType)
            let output = Streamed(method.IsServerStreaming, method.OutputType)
            select $"rpc {method.FullName}({input}) returns ({output})";

        Released("protos").AssertKeptBy([.. methods, .. file.MessageTypes.SelectMany(Fields)]);
    }

    /// <summary>The released client fails on a value that it does not know, so each line holds a whole type.</summary>
    [Fact]
    public void The_public_enumerations_have_exactly_their_released_values() =>
        Released("enumerations")
            .AssertKeptBy(
                from type in typeof(PlanwrightClient).Assembly.GetExportedTypes()
                where type.IsEnum && type.Namespace != typeof(Live).Namespace
                let values = Enum.GetValues(type)
                    .Cast<Enum>()
                    .Select(value => $"{Json.Write<object>(value)} = {value:D}")
                select $"{type.Name}: {string.Join(", ", values)}"
            );

    [Fact]
    public void Event_types_keep_their_spelling() =>
        Released("event-types")
            .AssertKeptBy(
                from field in typeof(EventTypes).GetFields(BindingFlags.Public | BindingFlags.Static)
                select $"{field.Name} = {field.GetValue(null)}"
            );

    /// <summary>The OpenAPI document describes a summary only as a file.</summary>
    [Fact]
    public void A_summary_keeps_its_fields_and_their_types() =>
        Released("summary-fields").AssertKeptBy(JsonFields("$", typeof(RunSummary)));

    private static ReleasedFacts Released(string name) => new("Unit", name);

    private static string Streamed(bool isStream, MessageDescriptor message) =>
        isStream ? $"stream {message.FullName}" : message.FullName;

    private static IEnumerable<string> Fields(MessageDescriptor message) =>
        message.Fields.InFieldNumberOrder().Select(Describe).Concat(message.NestedTypes.SelectMany(Fields));

    private static string Describe(FieldDescriptor field)
    {
        var type = field.FieldType switch
        {
            FieldType.Message => field.MessageType.FullName,
            FieldType.Enum => field.EnumType.FullName,
            var scalar => $"{scalar}".ToLowerInvariant(),
        };
        var label = field switch
        {
            { IsRepeated: true } => "repeated ",
            { RealContainingOneof: { } oneof } => $"oneof {oneof.Name} ",
            { ContainingOneof: not null } => "optional ",
            _ => "",
        };
        return $"{field.FullName} = {field.FieldNumber}: {label}{type}";
    }

    private static IEnumerable<string> JsonFields(string path, Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var options = new JsonSerializerOptions(Json.Options) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };
        var info = options.GetTypeInfo(type);
        return info.Kind switch
        {
            JsonTypeInfoKind.Object => info
                .Properties.Where(field => field.Get is not null)
                .SelectMany(field => JsonFields($"{path}.{field.Name}", field.PropertyType)),
            JsonTypeInfoKind.Enumerable => JsonFields($"{path}[]", info.ElementType),
            JsonTypeInfoKind.Dictionary => JsonFields($"{path}.*", info.ElementType),
            _ => [$"{path}: {type.Name}"],
        };
    }
}
