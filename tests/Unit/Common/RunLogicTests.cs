using CsCheck;
using Planwright.Common.Workflow;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Tests.Unit.Common;

public class RunLogicTests
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UnixEpoch;
    private static readonly RunSpecification Order = new(
        new(Guid.NewGuid()),
        RunCommand.Plan,
        "bolts",
        1,
        DocumentId.New<Dataset>(),
        Planning.Flags("--gap 0.5"),
        "1.0"
    );

    private static readonly IRunEvent[] Answers =
    [
        new ScenariosBuilt(
            new(Order.Id, 1),
            DocumentId.New<UncertaintyModel>(),
            new Diagnostics { Notes = ["Pooled."] }
        ),
        new PlanSolved(new(Order.Id, 2), DocumentId.New<Plan>(), 0, 0, new()),
        new PlanEvaluated(new(Order.Id, 3), DocumentId.New<PlanEvaluation>(), new()),
    ];

    [Fact]
    public void A_plan_succeeds_only_after_scenarios_solving_and_evaluation()
    {
        var (run, sent) = Play(Order, Answers);

        Assert.Equal(
            [typeof(BuildScenarios), typeof(SolvePlan), typeof(EvaluatePlan)],
            sent.Select(message => message.GetType())
        );
        Assert.Equal(0.5, sent.OfType<SolvePlan>().Single().Options.Gap);
        Assert.Equal(RunStatus.Succeeded, run.Status);
    }

    [Fact]
    public void Every_stage_is_declared() =>
        Assert.All(Enum.GetValues<Stage>(), stage => Assert.Equal(stage, Stages.Of(stage).Stage));

    [Fact]
    public void The_method_that_the_data_allows_is_kept_on_the_run_and_told_to_later_stages()
    {
        var built = (ScenariosBuilt)Answers[0] with { Method = Method.Deterministic };

        var (run, sent) = Play(Order, built, Answers[1]);

        Assert.Equal(Method.Deterministic, run.Options.Method);
        Assert.Equal(Method.Deterministic, sent.OfType<SolvePlan>().Single().Options.Method);
        Assert.DoesNotContain("method", run.ToInfo().Options.Keys);
    }

    [Fact]
    public void A_run_that_was_stored_without_resolved_options_goes_on_with_its_own()
    {
        var stored = RunLogic.Start(Order, Now).Run with { ResolvedOptions = null };

        var sent = RunLogic.Next(stored, Answers[0], Now).Messages;

        Assert.Equal(0.5, Assert.IsType<SolvePlan>(Assert.Single(sent)).Options.Gap);
    }

    [Fact]
    public void A_scenarios_run_ends_with_its_scenarios()
    {
        var (run, sent) = Play(Order with { Command = RunCommand.Scenarios }, Answers[0]);

        Assert.Equal(RunStatus.Succeeded, run.Status);
        Assert.Single(sent);
    }

    [Fact]
    public void Repeated_and_misplaced_events_change_nothing() =>
        Gen.OneOf(Answers)
            .Array[0, 12]
            .Holds(300, noise =>
            {
                var expected = Play(Order, Answers);
                var actual = Play(Order, [.. noise, .. Answers, .. noise]);

                Assert.Equal(Json.Write(expected.Run), Json.Write(actual.Run));
                Assert.Equal(expected.Sent, actual.Sent);
            });

    [Fact]
    public void A_failed_step_ends_the_run_with_its_cause()
    {
        var failure = new Failure(FailureKind.ServiceFailed, "Out of memory.", []);

        var (run, sent) = Play(Order, [Answers[0], new StepFailed(new(Order.Id, 2), failure, new()), .. Answers]);

        Assert.Equal((RunStatus.Failed, failure.Cause), (run.Status, run.Failure.Cause));
        Assert.Empty(sent.OfType<EvaluatePlan>());
    }

    [Fact]
    public void An_overdue_step_is_asked_for_again_in_the_same_words()
    {
        var sent = Play(Order, Answers[0], new StepOverdue(new(Order.Id, 2))).Sent;

        Assert.Equal([sent[1], sent[1]], sent[1..]);
    }

    [Fact]
    public void Reminders_are_counted_from_the_last_word_of_the_worker()
    {
        var step = new StepId(Order.Id, 1);

        Assert.Equal(2, Play(Order, new StepOverdue(step), new StepOverdue(step)).Run.Reminders);
        Assert.Equal(
            1,
            Play(Order, new StepOverdue(step), new StepProgressed(step, null), new StepOverdue(step)).Run.Reminders
        );
    }

    [Fact]
    public void A_worker_that_starts_on_a_cancelled_run_is_told_to_stop()
    {
        var (run, sent) = Play(Order, new CancelRequested(), new StepProgressed(new(Order.Id, 1), null));

        Assert.Equal(RunStatus.Cancelled, run.Status);
        Assert.Equal(2, sent.OfType<StopWork>().Count());
    }

    [Theory]
    [InlineData("--max-iterations 9", 0.0005, 0, true, 3)]
    [InlineData("--max-iterations 3", 0.2, 0, false, 2)]
    [InlineData("--time-limit 30", 0.2, 10, false, 2)]
    public void A_loop_evaluates_its_last_plan_if_it_settles_and_else_its_best(
        string flags,
        double lastMovement,
        double seconds,
        bool terminated,
        int chosen
    )
    {
        var plans = Enumerable.Range(0, 3).Select(_ => DocumentId.New<Plan>()).ToList();
        var iterations = new[]
        {
            (Objective: 5, Movement: 0.5),
            (Objective: 9, Movement: 0.3),
            (Objective: 7, Movement: lastMovement),
        }.SelectMany(
            (each, index) =>
                new IRunEvent[]
                {
                    new PlanSolved(new(Order.Id, 3 + 2 * index), plans[index], each.Objective, seconds, new()),
                    new TargetsSet(new(Order.Id, 4 + 2 * index), DocumentId.New<Targets>(), each.Movement, 0, new()),
                }
        );

        var (run, sent) = Play(
            Order with
            {
                Options = Planning.Flags($"--method prodinv {flags}"),
            },
            [Answers[0], new TargetsSet(new(Order.Id, 2), DocumentId.New<Targets>(), null, 0, new()), .. iterations]
        );

        Assert.Equal(plans[chosen - 1], Assert.IsType<EvaluatePlan>(sent[^1]).Plan);
        Assert.Equal((terminated, terminated ? 0 : 1), (run.Terminated.Value, run.Diagnostics.Warnings.Count));
        Assert.Equal(
            run.Iterations.Select(iteration => iteration.Targets),
            sent.OfType<SolvePlan>().Select(solve => solve.Targets.Value).Distinct()
        );
    }

    /// <summary>Stores and reloads the run between events, as the Coordinator does.</summary>
    private static (Run Run, List<IMessage> Sent) Play(RunSpecification order, params IRunEvent[] events)
    {
        var (run, first) = RunLogic.Start(order, Now);
        var sent = first.ToList();
        foreach (var happened in events)
        {
            (run, var messages) = RunLogic.Next(Json.Read<Run>(Json.Write(run)), happened, Now);
            sent.AddRange(messages);
        }

        return (run, sent);
    }
}
