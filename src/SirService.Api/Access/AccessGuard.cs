using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authorization;

namespace SirService.Api.Access;

/// <summary>Finds out who calls, before the body is read. Every route is guarded unless it is marked as anonymous.</summary>
internal sealed class AccessGuard(RequestDelegate next, AccessSettings settings, CallerLimits limits)
{
    private const string Bearer = "Bearer ";

    // Hashes have one length, so comparing them does not reveal that of a key.
    private readonly (string Name, byte[] Hash)[] keys = [.. settings.Keys.Select(key => (key.Key, Hash(key.Value!)))];

    public Task InvokeAsync(HttpContext context)
    {
        if (context.GetEndpoint() is not RouteEndpoint route || route.Metadata.GetMetadata<IAllowAnonymous>() is not null) return next(context);

        string? caller = settings.IsRestricted() ? Identify(context) : $"address {context.Connection.RemoteIpAddress}";
        if (caller is null)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            string wanted = settings.Authority is null ? "an API key" : keys.Length == 0 ? "a current access token" : "an API key or a current access token";
            throw new BadHttpRequestException($"This service needs {wanted}. Send it in the header Authorization, after the word Bearer.", StatusCodes.Status401Unauthorized);
        }

        if (limits.SecondsToWait(caller) is not { } seconds) return next(context);
        context.Response.Headers.RetryAfter = $"{seconds}";
        throw new BadHttpRequestException($"The limit is {settings.RequestsPerMinute} requests a minute. Try again in {seconds} seconds.", StatusCodes.Status429TooManyRequests);
    }

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private string? Identify(HttpContext context)
    {
        if (context.User.Identity?.IsAuthenticated == true && context.User.FindFirst("sub") is { } subject) return $"subject {subject.Value}";

        string authorization = context.Request.Headers.Authorization.ToString();
        byte[] given = Hash(context.Request.Headers["X-API-Key"] is [{ } key] ? key : authorization.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) ? authorization[Bearer.Length..].Trim() : "");
        return keys.Aggregate((string?)null, (found, each) => CryptographicOperations.FixedTimeEquals(each.Hash, given) ? $"key {each.Name}" : found);
    }
}
