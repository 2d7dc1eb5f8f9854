using System.Security.Claims;

namespace Planwright.Gateway.Access;

/// <summary>A <see cref="Caller"/> as ASP.NET Core carries it: a name, and a role claim for each grant.</summary>
internal static class CallerClaims
{
    public static ClaimsPrincipal ToPrincipal(this Caller caller, string scheme)
    {
        var roles = caller.Grants.Select(grant => new Claim(ClaimTypes.Role, $"{grant}"));
        return new ClaimsPrincipal(new ClaimsIdentity([new(ClaimTypes.Name, caller.Name), .. roles], scheme));
    }

    /// <returns>Null if nobody is signed in.</returns>
    public static Caller? ToCaller(this ClaimsPrincipal user) =>
        user.Identity is { IsAuthenticated: true, Name: { } name }
            ? new Caller(
                name,
                [.. user.FindAll(ClaimTypes.Role).Select(role => Grant.TryParse(role.Value)).OfType<Grant>()]
            )
            : null;
}
