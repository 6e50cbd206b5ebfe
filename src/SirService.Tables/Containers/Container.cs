namespace SirService.Tables.Containers;

/// <summary>An open file. Disposing of it leaves its stream open.</summary>
/// <param name="sheets">At least one.</param>
/// <param name="reader">What the sheets need for as long as they are read.</param>
internal sealed class Container(IReadOnlyList<Sheet> sheets, IDisposable? reader = null) : IDisposable
{
    public IReadOnlyList<Sheet> Sheets => sheets;

    public void Dispose() => reader?.Dispose();
}
