using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using MassTransit.Serialization;

namespace Planwright.Common.Messaging;

/// <summary>
/// Fields are in camelCase on the bus, and in snake_case in stores. Both come from the one name that a property states.
/// </summary>
internal static class BusJson
{
    public static JsonSerializerOptions Options { get; } = WithCamelCase(SystemTextJsonMessageSerializer.Options);

    private static JsonSerializerOptions WithCamelCase(JsonSerializerOptions standard) =>
        new(standard)
        {
            TypeInfoResolver = (standard.TypeInfoResolver ?? new DefaultJsonTypeInfoResolver()).WithAddedModifier(
                Rename
            ),
        };

    private static void Rename(JsonTypeInfo type)
    {
        foreach (var property in type.Properties)
        {
            if (
                (property.AttributeProvider as MemberInfo)?.GetCustomAttribute<JsonPropertyNameAttribute>() is
                { } stated
            )
            {
                var words = stated.Name.Split('_');
                property.Name =
                    words[0] + string.Concat(words.Skip(1).Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
            }
        }
    }
}
