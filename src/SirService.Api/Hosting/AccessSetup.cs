using System.Net;
using Microsoft.AspNetCore.HttpOverrides;
using SirService.Api.Http.Access;

namespace SirService.Api.Hosting;

internal static class AccessSetup
{
    // A provider that does not answer must not hold callers for the default minute.
    private static readonly TimeSpan ProviderTimeout = TimeSpan.FromSeconds(5);

    public static WebApplicationBuilder AddAccess(this WebApplicationBuilder builder)
    {
        AddAccessSettings(builder.Services);
        builder.Services.AddSingleton<CallerLimits>();
        if (builder.Configuration["Access:Authority"] is { } authority)
        {
            builder
                .Services.AddAuthentication()
                .AddJwtBearer(jwt =>
                {
                    jwt.Authority = authority;
                    jwt.Audience = builder.Configuration["Access:Audience"];
                    jwt.MapInboundClaims = false;
                    jwt.BackchannelTimeout = ProviderTimeout;
                    jwt.RequireHttpsMetadata = !new Uri(authority).IsLoopback;
                });
        }

        return builder;
    }

    public static void UseAccess(this WebApplication app)
    {
        var settings = app.Services.GetRequiredService<AccessSettings>();
        if (settings.TrustedProxies.Length > 0)
            app.UseForwardedHeaders(TrustingOnly(settings.TrustedProxies));
        if (settings.IsRestricted() || settings.RequestsPerMinute is not null)
            app.UseMiddleware<AccessGuard>();
        if (!settings.IsRestricted())
            app.Lifetime.ApplicationStarted.Register(() => WarnIfReachable(app));
    }

    public static bool IsBeyondLoopback(string url)
    {
        var binding = BindingAddress.Parse(url);
        if (binding.IsUnixPipe || binding.IsNamedPipe || binding.Host == "localhost")
            return false;

        bool isLoopback = IPAddress.TryParse(binding.Host, out var address) && IPAddress.IsLoopback(address);
        return !isLoopback;
    }

    private static void AddAccessSettings(IServiceCollection services)
    {
        var rules = services.AddSettings<AccessSettings>("Access");
        rules.Validate(
            access => access.Keys.Values.All(IsSoundKey),
            $"Each of Access:Keys must have at least {AccessSettings.ShortestKey} characters, "
                + "all of them ASCII and none a space."
        );
        rules.Validate(
            access => access.Keys.Values.Distinct().Count() == access.Keys.Count,
            "Two of Access:Keys are the same, so their callers could not be told apart."
        );
        rules.Validate(
            access => (access.Authority is null) == string.IsNullOrEmpty(access.Audience),
            "Give both Access:Authority and Access:Audience, or neither."
        );
        rules.Validate(
            access => access.Authority is null || IsSecure(access.Authority),
            "Access:Authority must be an https address."
        );
        rules.Validate(access => access.RequestsPerMinute is null or > 0, "Access:RequestsPerMinute must be above 0.");
        rules.Validate(
            access => access.TrustedProxies.All(proxy => AccessSettings.Network(proxy) is not null),
            "Each of Access:TrustedProxies must be an IP address, or a network such as 10.0.0.0/8."
        );
    }

    private static bool IsSoundKey(string? key) =>
        key is { Length: >= AccessSettings.ShortestKey } && !key.AsSpan().ContainsAnyExceptInRange('!', '~');

    private static bool IsSecure(string address)
    {
        if (!Uri.TryCreate(address, UriKind.Absolute, out var uri))
            return false;
        return uri.Scheme == "https" || (uri.Scheme == "http" && uri.IsLoopback);
    }

    private static ForwardedHeadersOptions TrustingOnly(string[] proxies)
    {
        var forwarded = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            ForwardLimit = null,
        };
        forwarded.KnownProxies.Clear();
        forwarded.KnownIPNetworks.Clear();
        foreach (string proxy in proxies)
            forwarded.KnownIPNetworks.Add(AccessSettings.Network(proxy)!.Value);
        return forwarded;
    }

    private static void WarnIfReachable(WebApplication app)
    {
        if (app.Urls.FirstOrDefault(IsBeyondLoopback) is not { } address)
            return;

        var logger = app.Services.GetRequiredService<Serilog.ILogger>();
        logger.Warning(
            "Anyone who can reach {Address} can use the service. Set Access:Keys or Access:Authority to restrict it",
            address
        );
    }
}
