namespace SirService.Jobs.Storage;

/// <summary>A job that passed its checks and is yet to be stored.</summary>
internal sealed record PlannedJob(string Route, string Kind, int Size, int Chunks, int Total, List<Piece> Pieces);
