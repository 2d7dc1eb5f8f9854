using System.Text.Json;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Http;

/// <summary>Answers an expected failure with an RFC 9457 problem that gives its kind and cause.</summary>
internal sealed class Problems : IExceptionHandler
{
    public static Task WriteAsync(HttpContext http, int status, Failure failure) => TypedResults.Problem(
        failure.Cause,
        statusCode: status,
        extensions: new Dictionary<string, object?> { ["kind"] = failure.Kind.Spelt(), ["details"] = failure.Details }).ExecuteAsync(http);

    public async ValueTask<bool> TryHandleAsync(HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
    {
        var (status, failure) = exception switch
        {
            RunFailedException expected => (StatusOf(expected.Failure.Kind), expected.Failure),
            BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } bad =>
                (bad.StatusCode, BadInput(DatasetLimits.TooLarge)),
            BadHttpRequestException { InnerException: JsonException json } bad =>
                (bad.StatusCode, BadInput($"The body cannot be read at {json.Path ?? "$"}. /api/v1/openapi.json describes it.")),
            BadHttpRequestException bad => (bad.StatusCode, BadInput(bad.Message)),
            _ => (0, null),
        };
        if (failure is not null)
        {
            await WriteAsync(httpContext, status, failure);
        }

        return failure is not null;
    }

    private static Failure BadInput(string cause) => new(FailureKind.BadInput, cause, []);

    private static int StatusOf(FailureKind kind) => kind switch
    {
        FailureKind.BadInput => StatusCodes.Status400BadRequest,
        FailureKind.NotFound => StatusCodes.Status404NotFound,
        FailureKind.NoResult => StatusCodes.Status409Conflict,
        _ => StatusCodes.Status503ServiceUnavailable,
    };
}
