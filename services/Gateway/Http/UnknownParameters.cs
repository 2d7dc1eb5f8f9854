using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Http;

/// <summary>
/// Warns of query parameters that a route does not read. To refuse them would break programs that work.
/// </summary>
internal static class UnknownParameters
{
    public const string Header = "Planwright-Warning";

    private const int MostWarnings = 10;
    private const int LongestName = 40;

    public static Task WarnAsync(HttpContext http, RequestDelegate next)
    {
        if (Of(http.Request) is { Count: > 0 } warnings)
        {
            RefuseIgnoredDryRun(http.Request);

            // As the answer begins, since a refusal clears the headers.
            http.Response.OnStarting(() =>
            {
                http.Response.Headers[Header] = warnings.Select(warning => $"{warning.Cause} {warning.Mend}").ToArray();
                return Task.CompletedTask;
            });
        }

        return next(http);
    }

    public static List<Finding> Of(HttpRequest request)
    {
        if (
            request.Query.Count == 0
            || !request.Path.StartsWithSegments("/api/v1")
            || ParametersOf(request) is not { } known
        )
        {
            return [];
        }

        var mend = known.Count == 0 ? "This route takes none." : $"This route takes {known.Listed(most: known.Count)}.";
        return
        [
            .. from name in request.Query.Keys.Except(known, StringComparer.OrdinalIgnoreCase).Take(MostWarnings)
            // Escaped as in the address, since a header holds only ASCII.
            let shown = Uri.EscapeDataString(string.Concat(name.EnumerateRunes().Take(LongestName)))
            select new Finding("query", null, null, $"The parameter \"{shown}\" is not known, and was ignored.", mend),
        ];
    }

    /// <summary>A warning would come too late for whoever meant to change nothing.</summary>
    private static void RefuseIgnoredDryRun(HttpRequest request)
    {
        if (
            !HttpMethods.IsGet(request.Method)
            && bool.TryParse(request.Query[ChangeQuery.DryRunName], out var isAsked)
            && isAsked
            && ParametersOf(request)?.Contains(ChangeQuery.DryRunName) == false
        )
        {
            throw PlanwrightException.BadInput("This route has no dry run, so nothing was done.");
        }
    }

    /// <returns>Null if no route has taken the request.</returns>
    private static List<string>? ParametersOf(HttpRequest request)
    {
        if (request.HttpContext.GetEndpoint()?.Metadata is not { } route || route.GetMetadata<MethodInfo>() is null)
        {
            return null;
        }

        return
        [
            .. from parameter in route.GetOrderedMetadata<IParameterBindingMetadata>()
            let sources = parameter.ParameterInfo.GetCustomAttributes().ToList()
            where
                parameter.HasTryParse
                || parameter.ParameterInfo.ParameterType == typeof(string)
                || sources.OfType<IFromQueryMetadata>().Any()
            where !request.RouteValues.ContainsKey(parameter.Name) && !sources.OfType<IFromHeaderMetadata>().Any()
            select sources.OfType<IFromQueryMetadata>().FirstOrDefault()?.Name ?? parameter.Name,
        ];
    }
}
