using Microsoft.AspNetCore.Http;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Access;

/// <summary>
/// Why the sign-in page is shown again. An address carries only this, so nobody can put words on the page.
/// </summary>
internal enum SignInRefusal
{
    UnknownKey,
    ProviderAway,
    NotFinished,
    NoRole,
}

internal static class SignInAddress
{
    /// <summary>The sign-in page itself, which does not go on to the provider unasked.</summary>
    public static string OfForm(string? next = null, SignInRefusal? refusal = null)
    {
        Dictionary<string, string?> query = new()
        {
            ["with"] = "key",
            ["next"] = next,
            ["refused"] = refusal?.Spelt(),
        };
        return $"/sign-in{QueryString.Create(query.Where(field => field.Value is not null))}";
    }
}
