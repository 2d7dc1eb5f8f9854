using System.Security.Authentication;
using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Common.Rpc;
using Planwright.Contracts;

namespace Planwright.Tests.Unit.Common;

public class RpcClientsTests
{
    [Fact]
    public async Task A_call_is_made_again_if_its_service_died_during_the_handshake() =>
        Assert.Equal(
            2,
            await AttemptsAfterAsync(new HttpRequestException("The server did not complete the HTTP/2 handshake."))
        );

    [Fact]
    public async Task A_certificate_that_is_refused_fails_the_call_at_once()
    {
        var refused = await Assert.ThrowsAsync<PlanwrightException>(() =>
            AttemptsAfterAsync(
                new HttpRequestException("The certificate is not trusted.", new AuthenticationException())
            )
        );

        Assert.Equal(["The certificate is not trusted."], refused.Failure.Details);
    }

    private static async Task<int> AttemptsAfterAsync(Exception first)
    {
        await using var provider = new ServiceCollection().BuildServiceProvider();
        using var clients = new RpcClients(Deployment.Embedded(new StoreAddress.Folder(".")), provider);
        var attempts = 0;
        return await clients.CallAsync(
            ServiceName.Solver,
            (_, _) =>
                ++attempts == 1
                    ? throw new RpcException(new Status(StatusCode.Internal, first.Message, first))
                    : Task.FromResult(attempts),
            TestContext.Current.CancellationToken
        );
    }
}
