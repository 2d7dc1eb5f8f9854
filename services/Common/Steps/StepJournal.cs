using System.Data.Common;
using Dapper;
using Planwright.Common.Documents;
using Planwright.Common.Messaging;
using Planwright.Common.Storage;
using Planwright.Contracts.Messages;

namespace Planwright.Common.Steps;

/// <summary>A worker's record of its steps, by which a repeated command gets the first answer again.</summary>
internal sealed class StepJournal(Store store)
{
    /// <param name="isRetry">Whether an earlier start of this step, if there was one, has died.</param>
    public Task<StepStart> BeginAsync(StepId step, bool isRetry, CancellationToken cancellation) =>
        store.WriteAsync(
            async connection =>
            {
                var isCounted =
                    await connection.ExecuteAsync(
                        """
                        INSERT INTO steps (id, attempts) VALUES (@id, 1)
                        ON CONFLICT (id) DO UPDATE SET attempts = steps.attempts + 1 WHERE steps.message_id IS NULL AND
                          @isRetry
                        """,
                        new { id = step.ToString(), isRetry }
                    ) == 1;
                var (attempts, answer) = await ReadAsync(connection, step);
                return new StepStart(step, isCounted, attempts, answer);
            },
            cancellation
        );

    /// <summary>Takes back a start that was interrupted from outside, since its process has not died of it.</summary>
    public Task ExcuseAsync(StepStart start, CancellationToken cancellation) =>
        start.IsCounted
            ? store.WriteAsync(
                connection =>
                    connection.ExecuteAsync(
                        "UPDATE steps SET attempts = attempts - 1 WHERE id = @id AND attempts > 0",
                        new { id = start.Step.ToString() }
                    ),
                cancellation
            )
            : Task.CompletedTask;

    /// <returns>The answer that stands: this one, unless another replica finished first.</returns>
    public Task<Envelope> EndAsync(
        IStepEnded outcome,
        IEnumerable<DocumentDraft> documents,
        CancellationToken cancellation
    )
    {
        var answer = Envelope.Around(outcome);
        return store.WriteAsync(
            async connection =>
            {
                var first =
                    await connection.ExecuteAsync(
                        "UPDATE steps SET message_id = @MessageId, kind = @Kind, body = @Body WHERE id = @id "
                            + "AND message_id IS NULL",
                        new
                        {
                            answer.MessageId,
                            answer.Kind,
                            answer.Body,
                            id = outcome.Step.ToString(),
                        }
                    ) == 1;
                if (!first)
                {
                    return (await ReadAsync(connection, outcome.Step)).Answer ?? answer;
                }

                foreach (var document in documents)
                {
                    await document.SaveAsync(connection);
                }

                return answer;
            },
            cancellation
        );
    }

    private static async Task<(long Attempts, Envelope? Answer)> ReadAsync(DbConnection connection, StepId step)
    {
        var row = await connection.QuerySingleAsync<(long Attempts, string? MessageId, string Kind, string Body)>(
            "SELECT attempts, message_id, kind, body FROM steps WHERE id = @id",
            new { id = step.ToString() }
        );
        return (row.Attempts, row.MessageId is null ? null : new Envelope(row.MessageId, row.Kind, row.Body));
    }
}

/// <param name="IsCounted">
/// Whether it is one of the <paramref name="Attempts"/>. A reminder's copy of the command is not.
/// </param>
/// <param name="Answer">The answer that an earlier start gave.</param>
internal sealed record StepStart(StepId Step, bool IsCounted, long Attempts, Envelope? Answer);
