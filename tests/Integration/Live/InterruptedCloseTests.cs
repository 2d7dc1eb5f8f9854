using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Steps;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;
using Planwright.Ingestion;

namespace Planwright.Tests.Integration.Live;

/// <summary>Something happens after a period is booked, and before its dataset has rolled on.</summary>
public sealed class InterruptedCloseTests : ServedTests
{
    private readonly TaskCompletionSource reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource released = new(TaskCreationOptions.RunContinuationsAsynchronously);

    [Fact]
    public async Task An_upload_fails_the_close_and_stands_as_it_was_sent()
    {
        var close = await HoldCloseAsync();

        await Client.ReplaceAsync(Bolts, Tables.Bolts.Files, Token);
        released.SetResult();

        Assert.Equal(FailureKind.Conflict, (await Client.WaitAsync(close, Token)).Failure?.Kind);
        Assert.Equal(At(1), (await Client.DatasetAsync(Bolts)).Settings.CurrentPeriod);
        Assert.Empty((await Client.GetKpisAsync(Bolts, Token)).Periods);
    }

    internal override void Adjust(IServiceCollection services) =>
        services.AddSingleton<IStep<RollForward>>(provider => new HeldStep(
            ActivatorUtilities.CreateInstance<RollForwardStep>(provider),
            this
        ));

    private async Task<Guid> HoldCloseAsync()
    {
        await Client.ApproveAsync(Bolts, (await Client.ReviewedAsync(Bolts)).Id, Token);
        await Client.FeedAsync(Bolts, "demand_history", [Quantities, "1,bolt,7"]);
        var cycle = await Client.CloseAsync(Bolts, At(1), Token);
        await reached.Task.WaitAsync(TimeSpan.FromMinutes(1), Token);
        return cycle.Closing.Value;
    }

    private sealed class HeldStep(IStep<RollForward> step, InterruptedCloseTests test) : IStep<RollForward>
    {
        public async Task<IStepEnded> RunAsync(RollForward command, StepContext context)
        {
            test.reached.TrySetResult();
            await test.released.Task.WaitAsync(context.Cancellation);
            return await step.RunAsync(command, context);
        }
    }
}
