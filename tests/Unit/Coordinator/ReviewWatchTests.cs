using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Requests;
using Planwright.Contracts.Supply;
using Planwright.Coordinator.Cycles;
using Planwright.Coordinator.Upkeep;

namespace Planwright.Tests.Unit.Coordinator;

public class ReviewWatchTests
{
    private static readonly DateTimeOffset Six = new(2026, 3, 30, 6, 0, 0, TimeSpan.Zero);

    private static readonly Cycle Idle = new(
        new VersionStamp(
            new DatasetVersion("bolts", 1, "", Six),
            DocumentId.New<Dataset>(),
            Planning.Flags(""),
            new Period(PeriodKind.Number, 1),
            false
        )
    );

    [Theory]
    [InlineData("0 6 * * *", FailureKind.NoFeasiblePlan, true)]
    [InlineData("0 6 * * *", FailureKind.NoResult, false)]
    [InlineData(null, FailureKind.NoFeasiblePlan, false)]
    public void A_failed_review_is_a_trouble_unless_a_planner_was_at_it(string? schedule, FailureKind kind, bool shows)
    {
        var cycle = Idle with
        {
            Policy = new() { Schedule = schedule },
            Failure = new(kind, "No room.", []),
        };

        Assert.Equal(shows, ReviewWatch.Find(cycle, Six)?.Cause.EndsWith("No room.", StringComparison.Ordinal) == true);
    }

    [Fact]
    public void A_scheduled_review_that_waits_behind_another_names_that_run()
    {
        var run = new RunId(Guid.NewGuid());
        var busy = Idle with
        {
            Policy = new() { Schedule = "0 6 * * *" },
            ScheduledAt = Six,
            Reviewing = run,
        };

        var waiting = CycleLogic.Next(busy, new TimePassed(), Six, new(Guid.NewGuid())).Cycle;

        Assert.Null(ReviewWatch.Find(waiting, Six.AddSeconds(5)));
        Assert.Contains($"{run}", ReviewWatch.Find(waiting, Six.AddSeconds(45)).Mend);
    }

    [Fact]
    public void A_schedule_that_nothing_has_acted_on_names_its_time() =>
        Assert.Contains("2026-03-30 06:00", ReviewWatch.Find(Idle with { ScheduledAt = Six }, Six.AddMinutes(1)).Cause);
}
