namespace SirService.Tests;

internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("sir-service-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
