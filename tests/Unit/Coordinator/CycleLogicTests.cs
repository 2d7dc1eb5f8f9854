using System.Globalization;
using Planwright.Common.Workflow;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Requests;
using Planwright.Contracts.Supply;
using Planwright.Coordinator.Cycles;

namespace Planwright.Tests.Unit.Coordinator;

public class CycleLogicTests
{
    private static readonly DateTimeOffset Noon = new(2026, 3, 28, 12, 0, 0, TimeSpan.Zero);

    private readonly List<RunSpecification> started = [];
    private Cycle cycle = new(Version(1));
    private DateTimeOffset now = Noon;

    [Fact]
    public void A_feed_that_never_falls_quiet_still_gets_its_review()
    {
        Apply(new PolicySet(new() { OnForecast = true, DebounceSeconds = 10 }, "me"));
        for (var version = 2; started.Count == 0; version++, now += TimeSpan.FromSeconds(5))
        {
            Arrive(new(Version(version)) { BringsForecasts = true });
        }

        Assert.Equal(22, Assert.Single(started).Version);
    }

    [Fact]
    public void A_policy_of_an_earlier_release_keeps_the_two_stage_plan_until_it_is_saved_again()
    {
        Apply(new ReviewRequested("me"));
        Apply(new PolicySet(new(), "me"));
        Apply(new ReviewRequested("me"));

        Assert.Equal([false, true], started.Select(order => order.ResolveOptions().AllowsAdaptive));
        Assert.True(Cycle.New(Version(1)).DefaultsToAdaptive);
    }

    [Fact]
    public void A_trigger_waits_for_the_review_under_way_and_a_planner_does_not()
    {
        Apply(new PolicySet(new() { OnForecast = true, DebounceSeconds = 0 }, "me"));
        Arrive(new(Version(2)) { BringsForecasts = true });
        Arrive(new(Version(3)) { BringsForecasts = true });
        Assert.Single(started);

        Succeed(started[0]);
        var asked = Apply(new ReviewRequested("me"));

        Assert.Equal([2, 3, 3], started.Select(order => order.Version));
        Assert.Equal(started[1].Id, asked.Supersedes);
    }

    [Fact]
    public void In_whatever_order_reviews_end_the_newest_plan_stands()
    {
        foreach (var seed in Enumerable.Range(0, 50))
        {
            cycle = new(Version(1));
            var random = new Random(seed);
            started.Clear();
            Apply(new PolicySet(new() { AutoApprove = true }, "me"));
            foreach (var version in Enumerable.Range(1, 5))
            {
                Arrive(new(Version(random.Next(1, version + 1))));
                now += TimeSpan.FromSeconds(1);
                Apply(new ReviewRequested("me"));
            }

            RunSpecification[] ending = [.. started, .. started];
            random.Shuffle(ending);
            Array.ForEach(ending, Succeed);

            Assert.Equal((started[^1].Id.Value, null), (cycle.Published.Info.Run, cycle.Reviewing));
        }
    }

    [Fact]
    public void A_batch_that_closes_several_periods_has_each_planned_and_closed_in_turn()
    {
        Apply(new PolicySet(new() { AutoApprove = true }, "me"));
        Arrive(new(Version(2)) { Closes = At(2) });
        foreach (var period in new[] { 1, 2 })
        {
            Succeed(started[^1]);
            Succeed(started[^1]);
            Arrive(new(Version(2 + period, period + 1)) { Closed = new() { Period = At(period) } });
        }

        Assert.Equal(
            "Plan 1, Close 1, Plan 2, Close 2, Plan 3",
            string.Join(", ", started.Select(order => $"{order.Command} {order.Period}"))
        );
        Assert.Null(cycle.Close);
    }

    [Fact]
    public void A_review_that_fails_is_started_again_only_when_the_close_is_asked_for_again()
    {
        Apply(new PolicySet(new() { AutoApprove = true }, "me"));
        Arrive(new(Version(2)) { Closes = At(1) });

        Apply(
            new RunFinished(
                new Run(started[0], now)
                {
                    Status = RunStatus.Failed,
                    Failure = new(FailureKind.NoFeasiblePlan, "No.", []),
                }
            )
        );
        Apply(new TimePassed());

        Assert.Equal((1, "No.", null), (started.Count, cycle.Failure.Cause, cycle.WakeAt()));
        Assert.NotNull(Apply(new CloseRequested(At(1), "me")).Starts);
    }

    [Theory]
    [InlineData("0 6 * * *", "2026-03-29T04:00:00Z")]
    [InlineData("30 2 * * *", "2026-03-29T01:00:00Z")]
    public void A_schedule_follows_its_zone_through_the_night_that_the_clocks_change(
        string schedule,
        string expected
    ) =>
        Assert.Equal(
            DateTimeOffset.Parse(expected, CultureInfo.InvariantCulture),
            StandingPolicy.NextReview(new() { Schedule = schedule, TimeZone = "Europe/Berlin" }, Noon)
        );

    private static Period At(int number) => new(PeriodKind.Number, number);

    private static VersionStamp Version(int number, int period = 1) =>
        new(
            new DatasetVersion("bolts", number, "", Noon) { Cause = VersionCause.Feed },
            DocumentId.New<Dataset>(),
            Planning.Flags(""),
            At(period),
            false
        );

    private void Arrive(DatasetVersioned versioned)
    {
        cycle = cycle.Knowing(versioned.Version);
        Apply(new VersionArrived(versioned));
    }

    private void Succeed(RunSpecification order) =>
        Apply(
            new RunFinished(
                new Run(order, Noon.AddSeconds(started.IndexOf(order)))
                {
                    Status = RunStatus.Succeeded,
                    Uncertainty = DocumentId.New<UncertaintyModel>(),
                    Plan = order.Command == RunCommand.Plan ? DocumentId.New<Plan>() : null,
                }
            )
        );

    private CycleTransition Apply(ICycleEvent happened)
    {
        var turn = CycleLogic.Next(cycle, happened, now, new(Guid.NewGuid()));
        cycle = turn.Cycle;
        started.AddRange(turn.Starts is { } order ? [order] : []);
        return turn;
    }
}
