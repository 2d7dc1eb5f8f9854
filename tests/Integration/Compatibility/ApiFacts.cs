using System.Text.Json.Nodes;

namespace Planwright.Tests.Integration.Compatibility;

/// <summary>An OpenAPI document as lines, of which a compatible change only adds more.</summary>
internal sealed class ApiFacts(JsonNode document)
{
    private readonly JsonNode schemas = document["components"]["schemas"];

    public IEnumerable<string> Routes() =>
        from path in Members(document["paths"])
        from operation in Members(path.Value)
        from fact in Operation(operation.Value)
        select $"{operation.Key.ToUpperInvariant()} {path.Key} {fact}";

    public IEnumerable<string> Schemas() => Members(schemas).SelectMany(schema => Shape(schema.Key, schema.Value));

    private static JsonObject Members(JsonNode? node) => node as JsonObject ?? [];

    private static JsonArray Items(JsonNode? node) => node as JsonArray ?? [];

    private static string? NameOf(JsonNode schema) => schema["$ref"]?.GetValue<string>().Split('/')[^1];

    private static IEnumerable<string> RequiredIn(JsonNode schema) =>
        Items(schema["required"]).Select(name => $"{name}");

    private static string TypeOf(JsonNode? schema)
    {
        if (schema is not JsonObject)
        {
            return "any";
        }

        if (NameOf(schema) is { } name)
        {
            return name;
        }

        if (schema["oneOf"] is JsonArray alternatives)
        {
            return string.Join('|', alternatives.Select(TypeOf).Order(StringComparer.Ordinal));
        }

        var type = schema["type"] switch
        {
            JsonArray several => string.Join('|', several.Select(each => $"{each}").Order(StringComparer.Ordinal)),
            { } one => $"{one}",
            null => "any",
        };
        var format = schema["format"] is { } given ? $" ({given})" : "";
        var element = (schema["items"] ?? schema["additionalProperties"]) as JsonObject;
        return element is null ? type + format : $"{type} of {TypeOf(element)}";
    }

    private static IEnumerable<string> Shape(string name, JsonNode? schema) =>
        [
            $"{name}: {TypeOf(schema)}",
            // An object whose values come to be described is an object still.
            .. schema?["additionalProperties"] is JsonObject
                ? [$"{name}: {TypeOf(schema).Split(" of ")[0]}"]
                : Array.Empty<string>(),
            .. Members(schema?["properties"]).SelectMany(field => Shape($"{name}.{field.Key}", field.Value)),
            .. Items(schema?["required"]).Select(field => $"{name}.{field} is required"),
            .. Items(schema?["enum"]).OfType<JsonNode>().Select(value => $"{name} may be {value}"),
        ];

    private static IEnumerable<string> Content(string name, JsonNode? body) =>
        body?["content"] is { } content
            ? Members(content).SelectMany(media => Shape($"{name} {media.Key}", media.Value["schema"]))
            : [$"{name} nothing"];

    private IEnumerable<string> Operation(JsonNode operation) =>
        [
            $"is named {operation["operationId"]}",
            .. Items(operation["parameters"]).Select(each => $"{each["in"]} {each["name"]}: {TypeOf(each["schema"])}"),
            .. operation["requestBody"] is { } body ? Content("takes", body) : [],
            .. Members(operation["responses"]).SelectMany(answer => Content($"answers {answer.Key}", answer.Value)),
            // In one line, because one more requirement would refuse a released program.
            $"requires [{string.Join(", ", Requirements(operation).Distinct().Order(StringComparer.Ordinal))}]",
        ];

    private IEnumerable<string> Requirements(JsonNode operation)
    {
        var body = operation["requestBody"];
        var parameters =
            from parameter in Items(operation["parameters"])
            where parameter["required"]?.GetValue<bool>() == true
            select $"{parameter["name"]}";
        var fields = Members(body?["content"]).SelectMany(media => RequiredFields("body", media.Value["schema"]));
        return body?["required"]?.GetValue<bool>() == true ? [.. parameters, "body", .. fields] : parameters;
    }

    // Only through what is required itself: a new optional field may have required parts.
    private IEnumerable<string> RequiredFields(string path, JsonNode? schema)
    {
        if (schema is null)
        {
            return [];
        }

        if (NameOf(schema) is { } name)
        {
            return RequiredFields(path, schemas[name]);
        }

        return schema["items"] is { } items
            ? RequiredFields($"{path}[]", items)
            : RequiredIn(schema)
                .SelectMany(field =>
                    RequiredFields($"{path}.{field}", schema["properties"][field]).Prepend($"{path}.{field}")
                );
    }
}
