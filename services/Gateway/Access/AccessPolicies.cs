using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.DependencyInjection;

namespace Planwright.Gateway.Access;

/// <summary>
/// What a route asks of its caller before it reads the request. The operations check the role on one dataset, because
/// its name may be in a body, a stream or a stored run.
/// </summary>
internal static class AccessPolicies
{
    public static AuthorizationPolicy PlatformAdmin { get; } = Requiring(new(Role.Admin, OnAllDatasets: true));

    public static AuthorizationPolicy PlatformViewer { get; } = Requiring(new(Role.Viewer, OnAllDatasets: true));

    public static AuthorizationPolicy OnSomeDataset(Role role) => Requiring(new(role, OnAllDatasets: false));

    /// <summary>A route that names no policy is closed to anyone who is not signed in.</summary>
    public static IServiceCollection AddAccessPolicies(this IServiceCollection services) =>
        services
            // AddAuthorization would also cache policies by route, and to do so builds every route a second time.
            .AddAuthorizationCore(options => options.FallbackPolicy = options.DefaultPolicy)
            .AddAuthorizationPolicyEvaluator()
            .AddSingleton<IAuthorizationHandler, RoleRequirementHandler>();

    private static AuthorizationPolicy Requiring(RoleRequirement role) =>
        new AuthorizationPolicyBuilder().RequireAuthenticatedUser().AddRequirements(role).Build();
}
