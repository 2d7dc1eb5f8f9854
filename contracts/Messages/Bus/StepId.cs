using System.Text.Json.Serialization;

namespace Planwright.Contracts.Messages;

internal readonly record struct RunId([property: JsonPropertyName("value")] Guid Value)
{
    public override string ToString() => Value.ToString();
}

/// <summary>One piece of a run's work. A command may arrive twice; its step says that it is the same.</summary>
/// <param name="Part">Tells apart the pieces of a step that fans out.</param>
internal readonly record struct StepId(
    [property: JsonPropertyName("run")] RunId Run,
    [property: JsonPropertyName("number")] int Number,
    [property: JsonPropertyName("part")] int? Part = null
)
{
    public override string ToString() => Part is null ? $"{Run}/{Number}" : $"{Run}/{Number}/{Part}";
}
