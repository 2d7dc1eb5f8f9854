using System.Data.Common;
using Dapper;
using Planwright.Common.Rpc;
using Planwright.Common.Storage;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;

namespace Planwright.Coordinator.Events;

internal sealed class EventRequestHandler(UnitOfWork unitOfWork)
    : IRequestHandler<ReadEvents, EventPage>,
        IRequestHandler<ReadAudit, IReadOnlyList<PlatformEvent>>
{
    public async Task<EventPage> AnswerAsync(ReadEvents request, CancellationToken cancellation)
    {
        var after = await unitOfWork.ReadAsync(connection => StartAsync(connection, request.After), cancellation);
        var events = await unitOfWork.Changed.WatchAsync(
            () => unitOfWork.ReadAsync(connection => EventLog.AfterAsync(connection, after), cancellation),
            found => found.Count > 0,
            request.Wait,
            cancellation
        );
        return new EventPage(events, events.LastOrDefault()?.Position ?? after);
    }

    public async Task<IReadOnlyList<PlatformEvent>> AnswerAsync(ReadAudit request, CancellationToken cancellation)
    {
        var parameters = new DynamicParameters(new { request.Before, request.Limit });
        var filter =
            $"actor IS NOT NULL AND position < @Before AND {request.Scope.AsSql(parameters)} "
            + $"ORDER BY position DESC LIMIT @Limit";
        return await unitOfWork.ReadAsync(
            connection => EventLog.QueryAsync(connection, filter, parameters),
            cancellation
        );
    }

    /// <summary>A reader is told of a gap, and never skipped over it.</summary>
    private static async Task<long> StartAsync(DbConnection connection, long? after)
    {
        var last = await EventLog.MarkAsync(connection, EventLog.Last);
        var purged = await EventLog.MarkAsync(connection, EventLog.Purged);
        return after switch
        {
            null => last,
            0 => purged,
            _ when after >= purged && after <= last => after.Value,
            _ => throw PlanwrightException.Conflict(
                $"Events cannot be resumed after {after}: the log runs from {purged + 1} to {last}. "
                    + $"Start from 0, for all that it has."
            ),
        };
    }
}
