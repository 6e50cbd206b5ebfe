using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authorization;
using SirService.Core;

namespace SirService.Api.Http.Access;

/// <summary>Finds out who calls, before the body is read. Every route is guarded unless it is marked as anonymous.</summary>
internal sealed class AccessGuard(RequestDelegate next, AccessSettings settings, CallerLimits limits)
{
    private const string Bearer = "Bearer ";

    // Hashes have one length, so comparing them does not reveal that of a key.
    private readonly (string Name, byte[] Hash)[] keys = [.. settings.Keys.Select(key => (key.Key, Hash(key.Value!)))];

    /// <summary>Whose jobs a request may see; stored with them. In an open service all callers are one, and a job's id is its only secret.</summary>
    public static string OwnerOf(HttpContext context) => context.Features.Get<Owner>()?.Name ?? "";

    public Task InvokeAsync(HttpContext context)
    {
        if (
            context.GetEndpoint() is not RouteEndpoint route
            || route.Metadata.GetMetadata<IAllowAnonymous>() is not null
        )
            return next(context);

        string? caller = settings.IsRestricted() ? Identify(context) : $"address {context.Connection.RemoteIpAddress}";
        if (caller is null)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            string wanted =
                settings.Authority is null ? "an API key"
                : keys.Length == 0 ? "a current access token"
                : "an API key or a current access token";
            throw new BadHttpRequestException(
                $"This service needs {wanted}, and this request has none that is valid. Send it in the header Authorization, after the word Bearer.",
                StatusCodes.Status401Unauthorized
            );
        }

        if (settings.IsRestricted())
            context.Features.Set(new Owner(caller));
        return limits.SecondsToWait(caller) is not { } seconds
            ? next(context)
            : throw new BusyException(
                seconds,
                $"The limit is {settings.RequestsPerMinute} requests a minute.",
                Shortage.OfCallersQuota
            );
    }

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private string? Identify(HttpContext context)
    {
        if (context.User.Identity?.IsAuthenticated == true && context.User.FindFirst("sub") is { } subject)
            return $"subject {subject.Value}";

        string authorization = context.Request.Headers.Authorization.ToString();
        byte[] given = Hash(
            context.Request.Headers["X-API-Key"] is [{ } key] ? key
            : authorization.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
                ? authorization[Bearer.Length..].Trim()
            : ""
        );
        return keys.Aggregate((string?)null, (found, each) =>
            CryptographicOperations.FixedTimeEquals(each.Hash, given) ? $"key {each.Name}" : found
        );
    }

    private sealed record Owner(string Name);
}
