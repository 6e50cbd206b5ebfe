using System.Text.Json;

namespace SirService.Jobs.Storage;

/// <summary>What a chunk has got done since it last saved.</summary>
/// <param name="Pieces">To store.</param>
/// <param name="Completed">Steps that succeeded.</param>
/// <param name="Failed">Steps that did not.</param>
internal sealed record Progress(List<Piece> Pieces, int Completed, int Failed)
{
    /// <summary>Whether the chunk is done.</summary>
    public bool IsLast { get; init; } = true;

    /// <summary>Ends the whole job.</summary>
    public JsonElement? Error { get; private init; }

    public long Bytes => Pieces.Sum(piece => (long)piece.Body.Length);

    /// <summary>A chunk of one step, which succeeded.</summary>
    public static Progress Done(params List<Piece> pieces) => new(pieces, Completed: 1, Failed: 0);

    /// <summary>A step whose failure is that of the whole job.</summary>
    public static Progress Fatal(JsonElement error) => new([], Completed: 0, Failed: 1) { Error = error };

    /// <summary>This and the step after it, as one.</summary>
    public Progress Then(Progress next) =>
        next with
        {
            Pieces = [.. Pieces, .. next.Pieces],
            Completed = Completed + next.Completed,
            Failed = Failed + next.Failed,
        };
}
