using System.Data.Common;
using Dapper;

namespace SirService.Jobs.Storage;

/// <summary>The statements that callers and workers share.</summary>
internal static class JobSql
{
    /// <summary>SQL for a piece that is no part of the result.</summary>
    public const string IsScratch = $"kind IN ('{Piece.Input}', '{Piece.Work}', '{Piece.Mark}')";

    /// <summary>SQL for who takes turns with others: a job's owner, or in an open service its sender.</summary>
    public const string Caller = "coalesce(sender, owner)";

    public static int Execute(this DbTransaction transaction, string sql, object values) =>
        transaction.Connection!.Execute(sql, values, transaction);

    public static T? Single<T>(this DbTransaction transaction, string sql, object values) =>
        transaction.Connection!.QuerySingleOrDefault<T>(sql, values, transaction);

    public static void Insert(this DbTransaction transaction, string job, IEnumerable<Piece> pieces)
    {
        const string Sql = "INSERT INTO job_pieces (job, kind, number, body) VALUES (@job, @Kind, @Number, @Body)";
        var rows = pieces.Select(piece => new
        {
            job,
            piece.Kind,
            piece.Number,
            piece.Body,
        });
        transaction.Execute(Sql, rows);
    }

    /// <summary>
    /// Up to <paramref name="count"/> of one kind, in order from the number <paramref name="first"/> on.
    /// </summary>
    public static List<Piece> Pieces(this DbConnection connection, string job, string kind, long first, int count)
    {
        const string Sql = """
            SELECT number, body FROM job_pieces
            WHERE job = @job AND kind = @kind AND number >= @first
            ORDER BY number LIMIT @count
            """;
        var values = new
        {
            job,
            kind,
            first,
            count,
        };
        var rows = connection.Query<(long Number, byte[] Body)>(Sql, values);
        return [.. rows.Select(row => new Piece(kind, row.Number, row.Body))];
    }

    /// <summary>Gives a job its last state, and keeps only its result.</summary>
    public static void End(
        this JobDatabase database,
        DbTransaction transaction,
        string job,
        string state,
        string? error = null
    )
    {
        if (database.MarkEnded(transaction, job, state, error))
            transaction.Execute($"DELETE FROM job_pieces WHERE job = @job AND {IsScratch}", new { job });
    }

    /// <summary>Gives a job its last state, and leaves its pieces. False where it had ended already.</summary>
    public static bool MarkEnded(
        this JobDatabase database,
        DbTransaction transaction,
        string job,
        string state,
        string? error = null
    )
    {
        string markEnded = $"""
            UPDATE jobs SET state = @state, error = @error, ended = {database.Now}, sender = NULL,
                format = CASE format WHEN {Records.MarkedFormat} THEN {Records.Format} ELSE format END
            WHERE id = @job AND ended IS NULL
            """;
        var values = new
        {
            job,
            state,
            error,
        };
        if (transaction.Execute(markEnded, values) == 0)
            return false;

        const string DropChunksAndWeighResult = $"""
            DELETE FROM job_chunks WHERE job = @job;
            UPDATE jobs SET bytes = (
                SELECT coalesce(sum(length(body)), 0) FROM job_pieces WHERE job = @job AND NOT {IsScratch})
            WHERE id = @job
            """;
        transaction.Execute(DropChunksAndWeighResult, new { job });
        return true;
    }
}
