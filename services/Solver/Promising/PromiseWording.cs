using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Solver.Promising;

/// <summary>A promise as it would be told to the customer's contact.</summary>
internal static class PromiseWording
{
    /// <param name="last">The last period of the plan.</param>
    public static string Of(PromiseAnswer answer, Dataset dataset, Market market, Period last)
    {
        var unit = dataset.Network.Items[market.Item].Unit?.Printable();
        var all = $"{Amount(answer.Quantity)} of {dataset.Network.NameOf(market)}";
        var part = answer.QuantityBy > 0 ? $"Only {Amount(answer.QuantityBy)}" : "None of it";
        var verdict = (answer.Earliest, answer.By) switch
        {
            (null, var by) => $"No: {all} cannot be delivered within the horizon, which ends with {last}. "
                + $"{part} can be delivered by {by ?? last}.",
            ({ } earliest, null) => $"{all} can be delivered in {earliest} at the earliest.",
            ({ } earliest, { } by) when earliest > by =>
                $"No: {all} cannot be delivered before {earliest}. {part} can be delivered by {by}.",
            ({ } earliest, { } by) =>
                $"Yes: {all} can be delivered by {by}{(earliest < by ? $", and as soon as {earliest}" : "")}.",
        };
        var limit = answer.LimitedBy is null ? "" : $" It is limited by {answer.LimitedBy}.";
        var loss =
            answer is { Revenue: > 0 } && answer.Cost > answer.Revenue ? " It would cost more than it earns." : "";
        return verdict + limit + loss;

        string Amount(double quantity) => FormattableString.Invariant($"{quantity:#,0.######} {unit}").TrimEnd();
    }
}
