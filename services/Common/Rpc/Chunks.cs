using Google.Protobuf;

namespace Planwright.Common.Rpc;

internal static class Chunks
{
    // Far below gRPC's limit of 4 MB for a message, and below the size at which .NET treats an array as large.
    private const int Size = 64 * 1024;

    public static IEnumerable<ByteString> Of(ReadOnlyMemory<byte> content)
    {
        for (var start = 0; start < content.Length; start += Size)
        {
            yield return UnsafeByteOperations.UnsafeWrap(content.Slice(start, Math.Min(Size, content.Length - start)));
        }
    }
}
