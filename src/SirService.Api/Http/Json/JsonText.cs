using System.Text;
using SirService.Core;

namespace SirService.Api.Http.Json;

/// <summary>A request that is not parsed yet.</summary>
/// <param name="Bytes">As they were sent.</param>
/// <param name="ContentType">It may name their encoding.</param>
internal readonly record struct JsonText(byte[] Bytes, string? ContentType = null)
{
    public JsonText(string json)
        : this(Encoding.UTF8.GetBytes(json)) { }

    /// <summary>A field with a fault is left null.</summary>
    /// <exception cref="InvalidInputException">It is not a JSON object.</exception>
    public T Bind<T>(Faults faults)
        where T : class => JsonBody.Bind<T>(Bytes, ContentType, faults);
}
