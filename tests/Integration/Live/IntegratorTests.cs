using System.Text.Json.Nodes;

namespace Planwright.Tests.Integration.Live;

/// <summary>What the author of a program that calls the API relies on.</summary>
public sealed class IntegratorTests : ServedTests
{
    [Fact]
    public async Task The_OpenApi_document_says_what_every_object_may_hold()
    {
        var document = JsonNode.Parse(await Server.Http.GetStringAsync("openapi.json", Token));
        var batch = document["paths"]["/api/v1/datasets/{name}/batches"]["post"]["requestBody"]["content"];

        // A generator makes of such an object a type that can hold nothing.
        var empty = Descendants(document)
            .OfType<JsonObject>()
            .Where(schema => schema["type"] is JsonValue or JsonArray && $"{schema["type"]}".Contains("object"))
            .Where(schema => schema["properties"] is null && schema["additionalProperties"] is null);

        Assert.Empty(empty.Select(schema => schema.GetPath()));
        Assert.NotNull(batch["application/json"]["schema"]);
    }

    private static IEnumerable<JsonNode> Descendants(JsonNode node) =>
        node switch
        {
            JsonObject fields => fields.SelectMany(field => Descendants(field.Value)).Prepend(node),
            JsonArray items => items.SelectMany(Descendants),
            _ => [],
        };
}
