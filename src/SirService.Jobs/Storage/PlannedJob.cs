namespace SirService.Jobs.Storage;

/// <summary>A job that passed its checks and is yet to be stored.</summary>
/// <param name="Route">Of the operation that computes it.</param>
/// <param name="Kind">A <see cref="JobKind"/>.</param>
/// <param name="Size">The items or runs in a chunk.</param>
/// <param name="Chunks">How many there are.</param>
/// <param name="Total">Its steps: the items of a batch, and otherwise its chunks.</param>
/// <param name="Pieces">Its input.</param>
internal sealed record PlannedJob(string Route, string Kind, int Size, int Chunks, int Total, List<Piece> Pieces);
