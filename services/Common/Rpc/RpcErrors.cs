using Grpc.Core;

namespace Planwright.Common.Rpc;

internal static class RpcErrors
{
    public static RpcException NotFound(string cause) => new(new Status(StatusCode.NotFound, cause));

    public static RpcException Invalid(string cause) => new(new Status(StatusCode.InvalidArgument, cause));

    public static RpcException Internal(string cause) => new(new Status(StatusCode.Internal, cause));
}
