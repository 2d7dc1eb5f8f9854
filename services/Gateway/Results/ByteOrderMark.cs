using System.Text;
using Planwright.Contracts.Api;

namespace Planwright.Gateway.Results;

/// <summary>Excel reads a CSV file as UTF-8 only if it begins with this mark. Many programs stumble over it.</summary>
internal static class ByteOrderMark
{
    /// <summary>Leaves any other kind of file as it is.</summary>
    public static NamedFile WithByteOrderMark(this NamedFile file) =>
        file.Name.EndsWith(".csv", StringComparison.Ordinal)
            ? file with
            {
                Content = (byte[])[.. Encoding.UTF8.Preamble, .. file.Content.Span],
            }
            : file;
}
