namespace SirService.Core.Requests.Planning;

/// <summary>How a request for many runs will be computed, which decides how large it may be.</summary>
internal enum RunMode
{
    /// <summary>In one go, with everything in memory.</summary>
    AtOnce,

    /// <summary>As a job, a part at a time.</summary>
    InParts,
}
