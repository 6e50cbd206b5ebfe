using SirService.Core;
using SirService.Jobs.Work;
using SirService.Tables.Common;

namespace SirService.Api.Http.Caching;

/// <summary>
/// Stands for this build in whatever outlives the process, since another build may give other numbers.
/// </summary>
internal static class BuildMark
{
    public static Fingerprint Value { get; } =
        Of(typeof(Limits), typeof(ReadOptions), typeof(Chunk), typeof(BuildMark));

    // The compiler derives a module's id from its content, so no change of the code can leave the mark as it was.
    private static Fingerprint Of(params Type[] oneOfEachAssembly)
    {
        var mark = new FingerprintBuilder();
        foreach (var type in oneOfEachAssembly)
            mark.Write(type.Module.ModuleVersionId);
        return mark.Build();
    }
}
