using System.Text.Json;

namespace SirService.Jobs.Storage;

/// <summary>Words a failure as the job's caller will be told it. Jobs store the result without reading it.</summary>
internal interface IJobErrors
{
    JsonElement Describe(Exception failure);
}
