using System.Text.Json;
using Grpc.Core;
using Planwright.Common.Storage;
using Planwright.Contracts;
using Planwright.Contracts.Rpc;

namespace Planwright.Common.Rpc;

/// <summary>Puts requests and their replies or failures into gRPC messages, and takes them out again.</summary>
internal static class RpcSerializer
{
    /// <summary>Far above any list that a request may ask for.</summary>
    public const int LargestMessage = 64 * 1024 * 1024;

    public static JsonMessage Pack(object request) =>
        new()
        {
            Kind = Kinds.Of(request.GetType()),
            Body = JsonSerializer.Serialize(request, request.GetType(), Json.Options),
        };

    public static async Task<Answer> AnswerAsync<TReply>(Func<Task<TReply>> reply)
    {
        try
        {
            return new Answer { Reply = Json.Write(await reply()) };
        }
        catch (PlanwrightException refusal)
        {
            return new Answer { Failure = Json.Write(refusal.Failure) };
        }
        catch (StoreUnavailableException away)
        {
            return new Answer { Failure = Json.Write(away.Failure) };
        }
    }

    public static TReply Open<TReply>(Answer answer) =>
        answer.HasFailure
            ? throw new PlanwrightException(Json.Read<Failure>(answer.Failure))
            : Json.Read<TReply>(answer.Reply);

    public static RpcException Misaddressed(string service) =>
        new(new Status(StatusCode.Internal, $"The {service} service does not run at the address configured for it."));
}
