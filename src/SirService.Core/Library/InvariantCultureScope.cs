using System.Globalization;

namespace SirService.Core;

/// <summary>
/// The engine reads and writes numbers in the invariant culture, and a caller's program may run in another.
/// </summary>
internal sealed class InvariantCultureScope : IDisposable
{
    private readonly CultureInfo callers = CultureInfo.CurrentCulture;

    public InvariantCultureScope() => CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

    public void Dispose() => CultureInfo.CurrentCulture = callers;
}
