using System.Text.Json.Serialization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Access;

internal enum Role
{
    [JsonStringEnumMemberName("viewer")]
    Viewer,

    [JsonStringEnumMemberName("feed")]
    Feed,

    [JsonStringEnumMemberName("planner")]
    Planner,

    [JsonStringEnumMemberName("admin")]
    Admin,
}

/// <param name="Dataset">It holds for that dataset's copies too; for all datasets, if null.</param>
internal sealed record Grant(
    [property: JsonPropertyName("role")] Role Role,
    [property: JsonPropertyName("dataset")] string? Dataset
)
{
    /// <summary>Reads <c>planner</c> or <c>planner:crops</c>.</summary>
    public static Grant? TryParse(string text) =>
        text.Split(':') switch
        {
            [var role] when EnumNames.Find<Role>(role) is { } known => new(known, null),
            [var role, var dataset]
                when EnumNames.Find<Role>(role) is { } known && DatasetNames.From(dataset) == dataset => new(
                known,
                dataset
            ),
            _ => null,
        };

    /// <summary>A planner may also view and feed, and an admin may do anything.</summary>
    public bool Includes(Role wanted) => Role == wanted || (Role >= Role.Planner && Role > wanted);

    public override string ToString() => Dataset is null ? Role.Spelt() : $"{Role.Spelt()}:{Dataset}";
}
