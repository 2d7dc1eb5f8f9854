using System.Buffers;
using System.IO.Hashing;
using System.Text.Json;
using Planwright.Contracts;

namespace Planwright.Common.Documents.Parts;

/// <summary>
/// Cuts rows into blocks where their content says so, and not at fixed places. A row that is added or removed then
/// changes its own block only, so two uploads of nearly the same table share nearly all. This is content-defined
/// chunking (Muthitacharoen, Chen and Mazières, 2001), with a row as the window.
/// </summary>
internal static class BlockCutter
{
    public const int FewestRows = 128;

    private const int MostRows = 1024;
    private const int MostBytes = 1024 * 1024;

    // Past the fewest, one row in this many ends a block.
    private const int Spacing = 384;

    /// <returns>
    /// Each block's place among the rows, and its JSON, which holds only until the next is asked for.
    /// </returns>
    public static IEnumerable<(Range Rows, ReadOnlyMemory<byte> Json)> Cut<TRow>(TRow[] rows)
    {
        var json = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(json);
        var first = 0;
        for (var row = 0; row < rows.Length; row++)
        {
            json.Write(row == first ? "["u8 : ","u8);
            var start = json.WrittenCount;
            writer.Reset();
            JsonSerializer.Serialize(writer, rows[row], Json.Options);

            var count = row + 1 - first;
            var isBoundary = count >= FewestRows && XxHash3.HashToUInt64(json.WrittenSpan[start..]) % Spacing == 0;
            if (isBoundary || count == MostRows || json.WrittenCount >= MostBytes || row + 1 == rows.Length)
            {
                json.Write("]"u8);
                yield return (first..(row + 1), json.WrittenMemory);
                json.ResetWrittenCount();
                first = row + 1;
            }
        }
    }
}
