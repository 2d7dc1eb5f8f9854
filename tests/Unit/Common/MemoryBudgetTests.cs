using Planwright.Common.Steps;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;

namespace Planwright.Tests.Unit.Common;

public class MemoryBudgetTests
{
    private const long Megabyte = 1 << 20;

    private readonly MemoryBudget budget = new(800 * Megabyte);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task What_can_never_fit_is_refused_with_its_size_and_the_mend()
    {
        var refused = await Assert.ThrowsAsync<PlanwrightException>(() => Reserve(2048));

        Assert.Equal(FailureKind.BadInput, refused.Failure.Kind);
        Assert.StartsWith("Solving needs about 2.0 GB of memory, and there is 800 MB. Use less", refused.Message);
    }

    [Fact]
    public async Task Large_steps_wait_in_order_and_a_small_one_passes_them()
    {
        var first = await Reserve(500);
        var second = Reserve(700);
        var third = Reserve(200);
        (await Reserve(50)).Dispose();
        Assert.False(second.IsCompleted || third.IsCompleted);

        first.Dispose();
        var admitted = await second;
        Assert.False(third.IsCompleted);
        admitted.Dispose();
        Assert.Equal(200 * Megabyte, (await third).Bytes);
    }

    [Fact]
    public async Task Small_steps_have_their_own_share_beside_a_step_that_takes_all()
    {
        await Reserve(800);
        await Reserve(60);

        Assert.False(Reserve(60).IsCompleted);
    }

    [Fact]
    public async Task A_cancelled_wait_lets_those_behind_it_in()
    {
        using var cancel = new CancellationTokenSource();
        await Reserve(500);
        var cancelled = budget.ReserveAsync(Need(700), cancel.Token);
        var behind = Reserve(200);

        await cancel.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled);
        await behind;
        Assert.False(budget.IsShort);
    }

    [Fact]
    public async Task A_grant_grows_into_free_memory_and_into_what_is_only_kept_warm()
    {
        var growing = await Reserve(200);
        var idle = await Reserve(300);
        await Reserve(200);
        budget.Shortage += idle.Dispose;

        Assert.True(budget.TryRaise(growing, 600 * Megabyte));
        Assert.False(budget.TryRaise(growing, 601 * Megabyte));
        Assert.Equal(600 * Megabyte, growing.Bytes);
    }

    [Fact]
    public async Task Steps_that_have_died_twice_take_turns_and_one_that_waits_is_not_charged()
    {
        using var suspects = new SuspectSteps();
        long[] attempts = [2, 2, 1];
        var running = await Begin(0);
        var waiting = Begin(1);
        var unsuspected = await Begin(2);

        Assert.Null(unsuspected.Turn);
        Assert.False(waiting.IsCompleted);
        Assert.Equal([3, 2, 2], attempts);
        running.Turn.Dispose();
        Assert.Equal(3, (await waiting).Start.Attempts);

        Task<(StepStart Start, IDisposable? Turn)> Begin(int step) =>
            suspects.BeginAsync(
                () => Task.FromResult(new StepStart(default(StepId), IsCounted: true, ++attempts[step], Answer: null)),
                _ => Task.FromResult(attempts[step]--),
                Token
            );
    }

    private static MemoryNeed Need(long megabytes) => new(megabytes * Megabyte, "Solving", "Use less");

    private Task<MemoryGrant> Reserve(long megabytes) => budget.ReserveAsync(Need(megabytes), Token);
}
