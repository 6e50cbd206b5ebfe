using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authorization;
using SirService.Api.Http.Errors;
using SirService.Core;

namespace SirService.Api.Http.Access;

/// <summary>
/// Finds out who calls, before the body is read. Every route is guarded unless it is marked as anonymous.
/// </summary>
internal sealed class AccessGuard(RequestDelegate next, AccessSettings settings, CallerLimits limits)
{
    private const string Bearer = "Bearer ";

    // Hashes have one length, so comparing them does not reveal that of a key.
    private readonly Dictionary<string, byte[]> hashesByName = settings.Keys.ToDictionary(
        key => key.Key,
        key => Hash(key.Value!)
    );

    /// <summary>
    /// Whose jobs a request may see; stored with them. In an open service all callers are one, and a job's id is its
    /// only secret.
    /// </summary>
    public static string OwnerOf(HttpContext context) => context.Features.Get<Owner>()?.Name ?? "";

    public Task InvokeAsync(HttpContext context)
    {
        if (!IsGuarded(context))
            return next(context);

        string caller = settings.IsRestricted() ? Admit(context) : $"address {context.Connection.RemoteIpAddress}";
        if (limits.SecondsToWait(caller) is { } seconds)
        {
            Phrase reason = $"The limit is {settings.RequestsPerMinute} requests a minute.";
            throw new BusyException(seconds, reason, Shortage.OfCallersQuota);
        }

        return next(context);
    }

    private static bool IsGuarded(HttpContext context) =>
        context.GetEndpoint() is RouteEndpoint route && route.Metadata.GetMetadata<IAllowAnonymous>() is null;

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private static string KeyIn(IHeaderDictionary headers)
    {
        if (headers["X-API-Key"] is [{ } key])
            return key;

        string authorization = headers.Authorization.ToString();
        bool isBearer = authorization.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase);
        return isBearer ? authorization[Bearer.Length..].Trim() : "";
    }

    // Returns who the caller is.
    private string Admit(HttpContext context)
    {
        if (Identify(context) is { } caller)
        {
            context.Features.Set(new Owner(caller));
            return caller;
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        throw new RefusedException(
            StatusCodes.Status401Unauthorized,
            $"This service needs {WhatIsAccepted()}, and this request has none that is valid. "
                + $"Send it in the header Authorization, after the word Bearer."
        );
    }

    private string? Identify(HttpContext context)
    {
        if (context.User.Identity?.IsAuthenticated == true && context.User.FindFirst("sub") is { } subject)
            return $"subject {subject.Value}";

        // Every key is compared, so that the time taken does not tell which one matched.
        byte[] given = Hash(KeyIn(context.Request.Headers));
        string? caller = null;
        foreach (var (name, hash) in hashesByName)
        {
            if (CryptographicOperations.FixedTimeEquals(hash, given))
                caller = $"key {name}";
        }

        return caller;
    }

    private Phrase WhatIsAccepted()
    {
        if (settings.Authority is null)
            return $"an API key";
        if (hashesByName.Count == 0)
            return $"a current access token";
        return $"an API key or a current access token";
    }

    private sealed record Owner(string Name);
}
