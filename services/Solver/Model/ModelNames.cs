using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Solver.Model;

/// <summary>
/// Names rows and variables in the plant's words, as in <c>balance(flour,mill,2026_03,high)</c>: a rule, its subject,
/// the period and, where scenarios differ, the first scenario of the node. A subject is a part of the network, a
/// number, a text, or a tuple of these.
/// </summary>
internal sealed class ModelNames(Network network, ScenarioTree tree)
{
    /// <summary>LP files allow 255 characters in a name, and no name has more than five of the user's words.</summary>
    private const int LongestWord = 40;

    private readonly Dictionary<string, string> words = [];
    private readonly Dictionary<string, int> wordUses = [];
    private readonly Dictionary<string, int> variableUses = [];
    private readonly Dictionary<string, int> rowUses = [];
    private readonly List<string> variables = [];
    private readonly List<string> rows = [];

    private readonly Dictionary<int, string> scenarioOfNode = tree
        .Scenarios.SelectMany(scenario => scenario.Nodes, (scenario, node) => (Node: node, scenario.Name))
        .DistinctBy(each => each.Node)
        .ToDictionary();

    public IReadOnlyList<string> Variables => variables;

    public IReadOnlyList<string> Rows => rows;

    public string Of(string word, object? subject, DecisionPoint? moment)
    {
        var parts = PartsOf(subject).Concat(moment is { } given ? PartsOf(given) : []);
        return $"{word}({string.Join(',', parts.OfType<string>().Select(Word))})";
    }

    public string Of(Limit limit, DecisionPoint moment) =>
        Of(JsonNamingPolicy.SnakeCaseLower.ConvertName($"{limit.Kind}"), limit.SubjectIn(network), moment);

    public void NameVariable(int index, string name) => Add(variables, variableUses, index, name);

    public void NameRow(int index, string name) => Add(rows, rowUses, index, name);

    private static string Numbered(string text, Dictionary<string, int> uses, char mark)
    {
        var count = uses.GetValueOrDefault(text) + 1;
        uses[text] = count;
        return count == 1 ? text : $"{text}{mark}{count}";
    }

    /// <summary>A letter outside ASCII becomes its code, and a space or sign an underscore.</summary>
    private static string InAscii(string text)
    {
        var ascii = new StringBuilder();
        foreach (var letter in text.EnumerateRunes())
        {
            if (Rune.IsLetterOrDigit(letter))
            {
                ascii.Append(letter.IsAscii ? $"{letter}" : $"u{letter.Value:X4}");
            }
            else
            {
                ascii.Append('_');
            }
        }

        return ascii.ToString(0, Math.Min(ascii.Length, LongestWord));
    }

    private static void Add(List<string> names, Dictionary<string, int> uses, int index, string name)
    {
        if (index != names.Count)
        {
            throw new InvalidOperationException($"The row or variable before {name} has no name.");
        }

        names.Add(Numbered(name, uses, '~'));
    }

    /// <summary>Two of the user's names that differ stay different, and each is written the same everywhere.</summary>
    private string Word(string text)
    {
        if (!words.TryGetValue(text, out var word))
        {
            word = Numbered(InAscii(text), wordUses, '#');
            words[text] = word;
        }

        return word;
    }

    private IEnumerable<string?> PartsOf(object? subject) =>
        subject switch
        {
            Item item => [item.Name],
            Site site => [site.Name],
            Operation operation => [operation.Name],
            Resource resource => [resource.Name],
            StockPoint point => [network.Items[point.Item].Name, point.Site],
            Market market => [network.Items[market.Item].Name, market.Site],
            DecisionPoint moment =>
            [
                $"{tree.Start + moment.Period}",
                moment.Probability < 1 - 1e-9 ? scenarioOfNode[moment.Node] : null,
            ],
            ITuple tuple => Enumerable.Range(0, tuple.Length).SelectMany(index => PartsOf(tuple[index])),
            _ => [subject?.ToString()],
        };
}
