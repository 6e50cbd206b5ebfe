namespace SirService.Jobs.Storage;

/// <summary>A worker's hold on a chunk.</summary>
/// <param name="Job">As it stood when the chunk was claimed.</param>
/// <param name="Number">Which chunk.</param>
/// <param name="Holder">A token of this claim alone.</param>
/// <param name="Done">The steps that earlier holders saved.</param>
/// <param name="Crashes">How many holders died since the last of those.</param>
internal sealed record Lease(StoredJob Job, int Number, string Holder, int Done, int Crashes);
