using System.Text;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;

namespace Planwright.Host.Examples;

/// <summary>The CSV tables of a generated dataset. Generators choose plain names, so no cell needs quoting.</summary>
internal sealed class GeneratedDataset
{
    private readonly OrderedDictionary<string, StringBuilder> tables = [];

    public IReadOnlyList<NamedFile> Files =>
        [.. tables.Select(table => new NamedFile($"{table.Key}.csv", Encoding.UTF8.GetBytes(table.Value.ToString())))];

    /// <summary>Starts a table, and gives the means to add rows to it.</summary>
    public Action<FormattableString> Table(string name, string header)
    {
        var text = tables[name] = new StringBuilder(header).Append('\n');
        return row => text.Append(FormattableString.Invariant(row)).Append('\n');
    }

    /// <summary>Starts the settings table, and gives the means to add more settings.</summary>
    public Action<FormattableString> Settings(Period now, int horizon)
    {
        var setting = Table("settings", "name,value");
        setting($"current_period,{now}");
        setting($"horizon,{horizon}");
        return setting;
    }
}
