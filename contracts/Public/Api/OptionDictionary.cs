using System.Text.Json;
using System.Text.Json.Serialization;

namespace Planwright.Contracts.Api;

/// <summary>
/// Run options by the names of their flags. In JSON a value may be text, a number, a boolean or a list.
/// </summary>
[JsonConverter(typeof(Converter))]
public sealed class OptionDictionary : Dictionary<string, string>
{
    public OptionDictionary() { }

    public OptionDictionary(IEnumerable<KeyValuePair<string, string>> options)
        : base(options) { }

    internal sealed class Converter : JsonConverter<OptionDictionary>
    {
        public override OptionDictionary Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) =>
            new(
                from option in JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(ref reader, options) ?? []
                where option.Value.ValueKind != JsonValueKind.Null
                select KeyValuePair.Create(option.Key, AsText(option.Value))
            );

        public override void Write(Utf8JsonWriter writer, OptionDictionary value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize<Dictionary<string, string>>(writer, value, options);

        private static string AsText(JsonElement value) =>
            value.ValueKind == JsonValueKind.Array ? string.Join(',', value.EnumerateArray()) : $"{value}";
    }
}
