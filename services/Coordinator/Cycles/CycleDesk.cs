using System.Data.Common;
using Planwright.Common.Rpc;
using Planwright.Common.Workflow;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;
using Planwright.Coordinator.Runs;

namespace Planwright.Coordinator.Cycles;

internal sealed class CycleDesk(Ledger ledger) :
    IAnswers<GetCycle, CycleInfo>,
    IAnswers<SetPolicy, CycleInfo>,
    IAnswers<StartReview, CycleInfo>,
    IAnswers<ApprovePlan, CycleInfo>,
    IAnswers<ClosePeriod, CycleInfo>,
    IAnswers<ListPeriods, IReadOnlyList<PeriodFigures>>
{
    public Task<CycleInfo> AnswerAsync(GetCycle request, CancellationToken cancellation) => ledger.Changed.WatchAsync(
        () => ledger.ReadAsync(connection => FindAsync(connection, request.Latest), cancellation),
        cycle => cycle.Revision > request.AfterRevision,
        request.Wait,
        cancellation);

    public Task<CycleInfo> AnswerAsync(SetPolicy request, CancellationToken cancellation) =>
        ApplyAsync(request.Latest, request.Act, new PolicySet(request.Policy, request.Act.By), cancellation);

    public Task<CycleInfo> AnswerAsync(StartReview request, CancellationToken cancellation) =>
        ApplyAsync(request.Latest, request.Act, new ReviewAsked(request.Act.By), cancellation);

    public Task<CycleInfo> AnswerAsync(ClosePeriod request, CancellationToken cancellation) =>
        ApplyAsync(request.Latest, request.Act, new CloseAsked(request.Period, request.Act.By), cancellation);

    public async Task<CycleInfo> AnswerAsync(ApprovePlan request, CancellationToken cancellation)
    {
        var dataset = request.Latest.Info.Name;
        var run = await ledger.ReadAsync(connection => RunTable.FindAsync(connection, request.Run), cancellation);
        var plan = (run?.Order.Dataset == dataset ? run.AsReviewedPlan() : null)
            ?? throw PlanwrightException.Conflict($"Run {request.Run} is not a review of {dataset} that has succeeded.");
        return await ApplyAsync(request.Latest, request.Act, new ApprovalAsked(plan, request.Act.By), cancellation);
    }

    public Task<IReadOnlyList<PeriodFigures>> AnswerAsync(ListPeriods request, CancellationToken cancellation) =>
        ledger.ReadAsync(connection => CycleTable.PeriodsAsync(connection, request.Dataset), cancellation);

    private static async Task<CycleInfo> FindAsync(DbConnection connection, VersionStamp latest) =>
        (await CycleTable.FindAsync(connection, latest.Info.Name) ?? new Cycle(latest)).ToInfo();

    private Task<CycleInfo> ApplyAsync(VersionStamp latest, Act act, ICycleEvent happened, CancellationToken cancellation) => ledger.WriteAsync(
        async entry => await entry.AdmitAsync(act.Id)
            ? (await CycleTable.ApplyAsync(entry, latest, happened, act.Id)).ToInfo()
            : await FindAsync(entry.Connection, latest),
        cancellation);
}
