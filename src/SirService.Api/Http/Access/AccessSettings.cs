using System.Net;

namespace SirService.Api.Http.Access;

internal sealed class AccessSettings
{
    /// <summary>Long enough that a random one cannot be guessed.</summary>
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

    /// <summary>A single address is a network of one. Null where the text is neither.</summary>
    public static IPNetwork? Network(string text)
    {
        if (IPAddress.TryParse(text, out var address))
            return new(address, prefixLength: 8 * address.GetAddressBytes().Length);
        return IPNetwork.TryParse(text, out var network) ? network : null;
    }

    public bool IsRestricted() => Keys.Count > 0 || Authority is not null;
}
