using System.Data.Common;
using Dapper;

namespace SirService.Jobs.Storage;

/// <summary>The statements that callers and workers share.</summary>
internal static class JobSql
{
    public static int Execute(this DbTransaction transaction, string sql, object values) =>
        transaction.Connection!.Execute(sql, values, transaction);

    public static T? Single<T>(this DbTransaction transaction, string sql, object values) =>
        transaction.Connection!.QuerySingleOrDefault<T>(sql, values, transaction);

    public static void Insert(this DbTransaction transaction, string job, IEnumerable<Piece> pieces) =>
        transaction.Execute(
            "INSERT INTO job_pieces (job, kind, number, body) VALUES (@job, @Kind, @Number, @Body)",
            pieces.Select(piece => new
            {
                job,
                piece.Kind,
                piece.Number,
                piece.Body,
            })
        );

    public static List<Piece> Pieces(this DbConnection connection, string job, string kind, long first, int count) =>
        [
            .. connection
                .Query<(long Number, byte[] Body)>(
                    "SELECT number, body FROM job_pieces WHERE job = @job AND kind = @kind AND number >= @first ORDER BY number LIMIT @count",
                    new
                    {
                        job,
                        kind,
                        first,
                        count,
                    }
                )
                .Select(row => new Piece(kind, row.Number, row.Body)),
        ];

    /// <summary>False where it had ended already.</summary>
    public static bool End(
        this JobDatabase database,
        DbTransaction transaction,
        string job,
        string state,
        string? error = null
    )
    {
        if (
            transaction.Execute(
                $"UPDATE jobs SET state = @state, error = @error, ended = {database.Now} WHERE id = @job AND ended IS NULL",
                new
                {
                    job,
                    state,
                    error,
                }
            ) == 0
        )
            return false;
        transaction.Execute(
            $"""
            DELETE FROM job_chunks WHERE job = @job;
            DELETE FROM job_pieces WHERE job = @job AND kind IN ('{Piece.Input}', '{Piece.Work}');
            UPDATE jobs SET bytes = (SELECT coalesce(sum(length(body)), 0) FROM job_pieces WHERE job = @job) WHERE id = @job
            """,
            new { job }
        );
        return true;
    }
}
