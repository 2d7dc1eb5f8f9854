using Planwright.Contracts.Api;

namespace Planwright.Gateway.Dashboard.Policy;

/// <summary>
/// One planner's changes to the policy, laid over what it has become since their form was shown. What they did not
/// touch stays as it is now.
/// </summary>
internal sealed class PolicyEdit
{
    private readonly ReviewPolicy seen;
    private readonly ReviewPolicy sent;
    private readonly ReviewPolicy current;

    public PolicyEdit(ReviewPolicy seen, ReviewPolicy sent, ReviewPolicy current)
    {
        this.seen = seen;
        this.sent = sent;
        this.current = current;
        var options =
            from name in current.Options.Keys.Union(sent.Options.Keys).Union(seen.Options.Keys)
            let value = Merge(policy => policy.Options.GetValueOrDefault(name))
            where value is not null
            select KeyValuePair.Create(name, value);
        Merged = current with
        {
            Options = new(options),
            Schedule = Merge(policy => policy.Schedule),
            TimeZone = Merge(policy => policy.TimeZone),
            OnClose = Merge(policy => policy.OnClose),
            OnForecast = Merge(policy => policy.OnForecast),
            DebounceSeconds = Merge(policy => policy.DebounceSeconds),
            AutoApprove = Merge(policy => policy.AutoApprove),
        };
    }

    public ReviewPolicy Merged { get; }

    /// <summary>Whether somebody else has given one of the edited settings another value.</summary>
    public bool Clashes { get; private set; }

    private T Merge<T>(Func<ReviewPolicy, T> setting)
    {
        if (Equals(setting(sent), setting(seen)))
        {
            return setting(current);
        }

        Clashes |= !Equals(setting(current), setting(seen)) && !Equals(setting(current), setting(sent));
        return setting(sent);
    }
}
