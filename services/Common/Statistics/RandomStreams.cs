using System.Security.Cryptography;
using System.Text;

namespace Planwright.Common.Statistics;

internal static class RandomStreams
{
    /// <summary>
    /// Random numbers that depend only on the seed and on what they are for, so that nothing else that is drawn can
    /// shift them.
    /// </summary>
    public static Random For(int seed, params IEnumerable<object?> purpose) =>
        new(BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes($"{seed}\n{string.Join('\n', purpose)}"))));
}
