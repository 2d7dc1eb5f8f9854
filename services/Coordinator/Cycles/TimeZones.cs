using TimeZoneConverter;

namespace Planwright.Coordinator.Cycles;

/// <summary>
/// Finds a zone by its IANA name on any system. Windows has names of its own, and .NET translates them only with ICU,
/// which this program does without.
/// </summary>
internal static class TimeZones
{
    /// <param name="ofSystem">Looks a name up among the system's own.</param>
    public static TimeZoneInfo? Find(string name, Func<string, TimeZoneInfo?>? ofSystem = null)
    {
        ofSystem ??= id => TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone) ? zone : null;
        return ofSystem(name) ?? Translate(name).Select(ofSystem).FirstOrDefault(zone => zone is not null);
    }

    /// <summary>Both ways, since a store that was made on Windows may be restored elsewhere.</summary>
    private static IEnumerable<string> Translate(string name)
    {
        if (TZConvert.TryIanaToWindows(name, out var windows))
        {
            yield return windows;
        }

        if (TZConvert.TryWindowsToIana(name, out var iana))
        {
            yield return iana;
        }
    }
}
