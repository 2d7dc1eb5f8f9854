using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Families.Grouping;

/// <summary>
/// Forel and Grunow's problem 3. A family's members run on the same resources, and their inputs are nested.
/// </summary>
internal static class FamilyAssignment
{
    public static FamilySet Assign(Dataset dataset, RunOptions options, Diagnostics diagnostics)
    {
        if (options.Families == 0)
        {
            throw PlanwrightException.BadInput("Say how many families to form, as in --families 4.");
        }

        var products = Products.Of(dataset);
        if (products.Count == 0)
        {
            throw PlanwrightException.BadInput(
                "Families are formed from the items that have demand_history before the current period, and none has."
            );
        }

        var families = Standing(dataset, options, diagnostics)
            ?? Best(products, options.FamilyWeights, options.Families);
        if (families.Count < options.Families)
        {
            diagnostics.Notes.Add(
                $"{families.Count} of the {options.Families} families allowed are enough to hold every product "
                    + $"that adds to the reward."
            );
        }

        var members = families.SelectMany(family => family.Items).ToHashSet();
        var shares = products
            .Where(product => members.Contains(product.Item))
            .Select(product => product.Shares)
            .ToList();
        var covered = new FamilyShares(
            shares.Sum(share => share.Products),
            shares.Sum(share => share.Demand),
            shares.Sum(share => share.Error)
        );
        return new FamilySet(families, Reward(covered, options.FamilyWeights), covered);
    }

    public static double Reward(FamilyShares shares, FamilyShares weights) =>
        (weights.Products * shares.Products + weights.Demand * shares.Demand + weights.Error * shares.Error)
        / (weights.Products + weights.Demand + weights.Error);

    /// <returns>The most rewarding family first.</returns>
    public static List<Family> Best(IReadOnlyList<Product> products, FamilyShares weights, int count)
    {
        // Products with the same resources and inputs always go together.
        var kinds = products
            .GroupBy(product => (Resources: Key(product.Resources), Inputs: Key(product.Inputs)))
            .Select(kind =>
                (
                    kind.Key.Resources,
                    kind.First().Inputs,
                    Items: kind.Select(product => product.Item),
                    Reward: kind.Sum(product => Reward(product.Shares, weights))
                )
            )
            .OrderBy(kind => kind.Inputs.Count)
            .ToList();
        var chains = MaximumWeightChains.Choose(
            kinds.ConvertAll(kind => kind.Reward),
            (earlier, later) =>
                kinds[earlier].Resources == kinds[later].Resources
                && kinds[earlier].Inputs.IsSubsetOf(kinds[later].Inputs),
            count
        );
        var ranked = chains.OrderByDescending(chain => chain.Sum(kind => kinds[kind].Reward));
        return [.. ranked.Select(chain => new Family([.. chain.SelectMany(kind => kinds[kind].Items)]))];

        static string Key(IEnumerable<int> set) => string.Join(' ', set.Order());
    }

    /// <summary>Reserves can be frozen, and plans compared, only while the families stay as they were.</summary>
    private static List<Family>? Standing(Dataset dataset, RunOptions options, Diagnostics diagnostics)
    {
        var previous = (dataset.Previous?.Families ?? []).ToLookup(member => member.Family, member => member.Item);
        if (previous.Count == 0 || (previous.Count != options.Families && options.FreezeProduction == 0))
        {
            return null;
        }

        var items = dataset.Network.Items.Index().ToDictionary(item => item.Item.Name, item => item.Index);
        var gone = previous
            .SelectMany(family => family)
            .Where(name => !items.ContainsKey(name))
            .Select(Wording.Quoted)
            .ToList();
        var lost = gone.Count > 0 ? $" They no longer hold {gone.Listed()}." : "";
        diagnostics.Notes.Add($"The families are those of the previous plan.{lost}");
        return [.. Grid.Row(previous.Max(family => family.Key), index => FamilyOf(previous[index + 1]))];

        Family FamilyOf(IEnumerable<string> names) =>
            new([.. names.Where(items.ContainsKey).Select(name => items[name])]);
    }
}
