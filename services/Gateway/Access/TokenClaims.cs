using System.Buffers.Text;
using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Access;

/// <summary>Reads the name and the roles from a token that has been validated.</summary>
internal static class TokenClaims
{
    private static readonly string[] NameClaims = ["preferred_username", "email", "sub"];

    /// <param name="rolesClaim">A claim's name, or a path with dots such as <c>realm_access.roles</c>.</param>
    public static Caller ToCaller(JsonWebToken token, string rolesClaim) => ToCaller([PayloadOf(token)], rolesClaim);

    /// <param name="sources">Objects of claims about one person. The first that has a claim counts.</param>
    public static Caller ToCaller(IReadOnlyList<JsonElement> sources, string rolesClaim)
    {
        var name = NameClaims.Select(Claim).FirstOrDefault(claim => claim is not null)?.ToString();
        var grants = RolesIn(Claim(rolesClaim)).Select(ExactGrant).OfType<Grant>();

        // Marked, so that nobody can pass for a key of the same name.
        return new Caller($"{name?.Printable()} (OIDC)", [.. grants]);

        JsonElement? Claim(string path) =>
            sources
                .Select(source => Find(source, path))
                .FirstOrDefault(claim => claim is { ValueKind: not JsonValueKind.Null });
    }

    /// <summary>The token's own list of claims does not tell an array of one element from a text.</summary>
    public static JsonElement PayloadOf(JsonWebToken token) =>
        JsonElement.Parse(Base64Url.DecodeFromChars(token.EncodedPayload));

    /// <summary>A name may hold dots itself, as a URL does, so the longest name that fits is tried first.</summary>
    private static JsonElement? Find(JsonElement parent, string path)
    {
        if (parent.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        if (parent.TryGetProperty(path, out var whole))
        {
            return whole;
        }

        for (var dot = path.LastIndexOf('.'); dot > 0; dot = path.LastIndexOf('.', dot - 1))
        {
            if (parent.TryGetProperty(path[..dot], out var child) && Find(child, path[(dot + 1)..]) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>A text lists roles with spaces between them, as <c>scope</c> does. An element is one role.</summary>
    private static IEnumerable<string> RolesIn(JsonElement? claim) =>
        claim switch
        {
            { ValueKind: JsonValueKind.String } text => $"{text}".Split(' '),
            { ValueKind: JsonValueKind.Array } array => array.EnumerateArray().Select(element => $"{element}"),
            _ => [],
        };

    /// <summary>The provider's roles serve other programs too, whose "Admin" is not our "admin".</summary>
    private static Grant? ExactGrant(string role) =>
        Grant.TryParse(role) is { } grant && $"{grant}" == role ? grant : null;
}
