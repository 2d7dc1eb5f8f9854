using Microsoft.IdentityModel.JsonWebTokens;
using Planwright.Gateway.Access;

namespace Planwright.Tests.Unit.Gateway;

public class TokenClaimsTests
{
    [Theory]
    [InlineData("roles", """{"roles": ["viewer", "planner:crops", 7, null, ["admin"]]}""", "viewer planner:crops")]
    [InlineData("roles", """{"roles": ["office admin"]}""", "")]
    [InlineData("roles", """{"roles": ["Admin", "PLANNER:crops"]}""", "")]
    [InlineData("roles", """{"roles": "Office Admin"}""", "")]
    [InlineData("roles", """{"Roles": ["admin"], "other": {"roles": ["admin"]}}""", "")]
    [InlineData("scope", """{"scope": "openid feed:Crops viewer"}""", "feed:Crops viewer")]
    [InlineData("realm_access.roles", """{"realm_access": {"roles": ["offline_access", "planner"]}}""", "planner")]
    [InlineData("realm_access.roles", """{"realm_access": "admin"}""", "")]
    [InlineData("clients.plan.eu.roles", """{"clients": {"plan": {}, "plan.eu": {"roles": ["feed"]}}}""", "feed")]
    [InlineData("https://example.com/roles", """{"https://example.com/roles": ["admin"]}""", "admin")]
    public void Roles_are_read_exactly_from_a_claim_or_a_path(string claim, string payload, string roles) =>
        Assert.Equal(roles, string.Join(' ', Read(payload, claim).Grants));

    [Theory]
    [InlineData("""{"sub": "u1", "email": "a@example.com", "preferred_username": "ann"}""", "ann (OIDC)")]
    [InlineData("""{"sub": "u1", "email": "a@example.com"}""", "a@example.com (OIDC)")]
    [InlineData("""{"sub": "admin"}""", "admin (OIDC)")]
    public void A_caller_has_the_most_readable_name_and_is_marked(string payload, string name) =>
        Assert.Equal(name, Read(payload, "roles").Name);

    private static Caller Read(string payload, string rolesClaim) =>
        TokenClaims.ToCaller(new JsonWebToken(new JsonWebTokenHandler().CreateToken(payload)), rolesClaim);
}
