using System.Diagnostics;
using System.Globalization;

namespace Planwright.Tests.Support;

/// <summary>
/// Does what Linux does to a container that outgrows its memory: it kills the largest of its processes. Unlike a
/// control group, it needs no root.
/// </summary>
internal static class MemoryKiller
{
    /// <returns>Whether the process and its children were over the limit, so that one was killed.</returns>
    public static bool Enforce(int process, long mostBytes)
    {
        var family = FamilyOf(process).Select(id => (Id: id, Bytes: ResidentBytes(id))).ToList();
        if (family.Sum(member => member.Bytes) <= mostBytes)
        {
            return false;
        }

        using var largest = Process.GetProcessById(family.MaxBy(member => member.Bytes).Id);
        largest.Kill();
        return true;
    }

    public static long BytesOf(int process) => FamilyOf(process).Sum(ResidentBytes);

    private static IEnumerable<int> FamilyOf(int process)
    {
        var children = UnlessEnded(() => Directory.GetDirectories($"/proc/{process}/task"), [])
            .SelectMany(thread => Numbers($"{thread}/children"));
        return children.SelectMany(child => FamilyOf((int)child)).Prepend(process);
    }

    private static long ResidentBytes(int process) =>
        Numbers($"/proc/{process}/statm").ElementAtOrDefault(1) * Environment.SystemPageSize;

    private static IEnumerable<long> Numbers(string file) =>
        UnlessEnded(() => File.ReadAllText(file), "")
            .Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(number => long.Parse(number, CultureInfo.InvariantCulture));

    private static T UnlessEnded<T>(Func<T> read, T nothing)
    {
        try
        {
            return read();
        }
        catch (IOException)
        {
            return nothing;
        }
    }
}
