using System.Net;

namespace SirService.Api.Http.Access;

internal sealed class AccessSettings
{
    public const int ShortestKey = 24;

    /// <summary>API keys, each under its caller's name.</summary>
    public Dictionary<string, string?> Keys { get; set; } = [];

    /// <summary>The OpenID Connect provider whose bearer tokens are accepted.</summary>
    public string? Authority { get; set; }

    /// <summary>Whom those tokens must be for.</summary>
    public string? Audience { get; set; }

    /// <summary>For each caller. Default: no limit.</summary>
    public int? RequestsPerMinute { get; set; }

    /// <summary>The addresses or networks whose forwarded headers are believed.</summary>
    public string[] TrustedProxies { get; set; } = [];

    public static IPNetwork? Network(string text) =>
        IPAddress.TryParse(text, out var address) ? new(address, 8 * address.GetAddressBytes().Length)
        : IPNetwork.TryParse(text, out var network) ? network
        : null;

    public bool IsRestricted() => Keys.Count > 0 || Authority is not null;
}
