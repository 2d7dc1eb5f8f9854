using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Http;
using Planwright.Contracts;
using Planwright.Gateway.Access;

namespace Planwright.Gateway.Http;

/// <summary>Answers a request that a policy refused as any other failure is answered, whatever its scheme.</summary>
internal sealed class AuthorizationResponses : IAuthorizationMiddlewareResultHandler
{
    public Task HandleAsync(
        RequestDelegate next,
        HttpContext context,
        AuthorizationPolicy policy,
        PolicyAuthorizationResult authorizeResult
    )
    {
        if (authorizeResult.Succeeded)
        {
            return next(context);
        }

        context.Response.Headers.CacheControl = "no-cache,no-store";
        return ProblemResponses.WriteAsync(context, RefusalOf(context.User.ToCaller(), authorizeResult));
    }

    private static Failure RefusalOf(Caller? caller, PolicyAuthorizationResult result)
    {
        if (caller is null)
        {
            return Caller.Missing().Failure;
        }

        var role = result.AuthorizationFailure?.FailedRequirements.OfType<RoleRequirement>().FirstOrDefault();
        return role?.RefusalOf(caller) ?? new Failure(FailureKind.Forbidden, "This is not allowed.", []);
    }
}
