using Microsoft.AspNetCore.Authorization;
using Planwright.Contracts;

namespace Planwright.Gateway.Access;

/// <param name="OnAllDatasets">If false, the role on any one dataset is enough.</param>
internal sealed record RoleRequirement(Role Role, bool OnAllDatasets) : IAuthorizationRequirement
{
    public bool IsMetBy(Caller caller) => OnAllDatasets ? caller.May(Role, null) : caller.MaySomewhere(Role);

    public Failure RefusalOf(Caller caller) =>
        caller.Lacks(Role, OnAllDatasets ? "all datasets" : "this dataset").Failure;
}

internal sealed class RoleRequirementHandler : AuthorizationHandler<RoleRequirement>
{
    protected override Task HandleRequirementAsync(AuthorizationHandlerContext context, RoleRequirement requirement)
    {
        if (context.User.ToCaller() is { } caller && requirement.IsMetBy(caller))
        {
            context.Succeed(requirement);
        }

        return Task.CompletedTask;
    }
}
