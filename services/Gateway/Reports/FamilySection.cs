using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

internal static class FamilySection
{
    private const int MostFamilies = 50;
    private const int MostMembers = 60;

    public static Html Render(RunResult result) =>
        result.Families is not { } set
            ? Html.None
            : Page.Section(
                "Families",
                $"They hold {set.Covered.Products.Percent()} of the products, "
                    + $"{set.Covered.Demand.Percent()} of their demand "
                    + $"and {set.Covered.Error.Percent()} of their forecast error, "
                    + $"for a reward of {set.Reward.Readable()}. "
                    + "Members are listed in an order that needs no cleaning."
                    + Page.Showing(MostFamilies, set.Families.Count, "group"),
                Page.Columns(
                    set.Families.Take(MostFamilies)
                        .Select(
                            (family, index) =>
                                Page.Card(
                                    $"Family {index + 1}: {family.Items.Count.Counted("product")}",
                                    Html.Of($"<p>{family.Items.Select(result.ItemTitle).Listed(most: MostMembers)}</p>")
                                )
                        )
                )
            );
}
