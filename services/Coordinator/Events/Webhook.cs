using System.Data.Common;
using Dapper;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Coordinator.Events;

/// <param name="Position">Of the last event that it is done with.</param>
/// <param name="Attempts">That have failed for the next one.</param>
internal sealed record Webhook(
    Guid Id,
    WebhookRequest Request,
    string Secret,
    long Position,
    int Attempts,
    string? Trouble
)
{
    /// <summary>The <c>due_at</c> of one whose receiver wants no more events.</summary>
    public const long NeverDue = long.MaxValue;

    public IReadOnlyList<string> Types => Request.Types is [_, ..] chosen ? chosen : [EventTypes.PlanPublished];

    /// <summary>For logs and the audit trail. The query is left out, since it may hold a token.</summary>
    public string Address => new Uri(Request.Url).GetLeftPart(UriPartial.Path);

    public string Description =>
        $"The webhook to {Address} for {Types.Listed()} of {Request.Dataset ?? "all datasets"}";

    /// <summary>Its own dead letters are left out, since each would make the next.</summary>
    public bool Wants(PlatformEvent happened) =>
        Types.Contains(happened.Type)
        && (Request.Dataset is null || Request.Dataset == happened.Dataset)
        && !(happened.Type == EventTypes.LetterDied && happened.Text.Contains($"{Id}", StringComparison.Ordinal));

    public WebhookInfo ToInfo() => new(Id, Request.Url, Types, Request.Dataset, Position) { Trouble = Trouble };

    public static async Task<List<Webhook>> QueryAsync(
        DbConnection connection,
        string filter,
        object? parameters = null
    )
    {
        var rows = await connection.QueryAsync<(
            string Id,
            string Request,
            string Secret,
            long Position,
            int Attempts,
            string? Trouble
        )>(
            $"SELECT id, request, secret, position, attempts, trouble FROM webhooks WHERE {filter} ORDER BY id",
            parameters
        );
        return
        [
            .. rows.Select(row => new Webhook(
                Guid.Parse(row.Id),
                Json.Read<WebhookRequest>(row.Request),
                row.Secret,
                row.Position,
                row.Attempts,
                row.Trouble
            )),
        ];
    }

    /// <summary>For a delivery that has gone through out of turn.</summary>
    public static Task<int> ClearTroubleAsync(DbConnection connection, Guid id) =>
        connection.ExecuteAsync(
            "UPDATE webhooks SET trouble = NULL WHERE id = @id AND due_at < @NeverDue",
            new { id = $"{id}", NeverDue }
        );

    /// <summary>Those whose last attempt failed.</summary>
    public static Task<List<Webhook>> FailingAsync(DbConnection connection) =>
        QueryAsync(connection, "trouble IS NOT NULL");

    public static async Task<Webhook?> FindAsync(DbConnection connection, Guid id) =>
        (await QueryAsync(connection, "id = @id", new { id = $"{id}" })).SingleOrDefault();
}
