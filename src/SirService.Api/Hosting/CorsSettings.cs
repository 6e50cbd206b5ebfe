namespace SirService.Api.Hosting;

internal sealed class CorsSettings
{
    /// <summary>The sites whose pages may call the service, or "*" for all.</summary>
    public string[] Origins { get; set; } = [];
}
