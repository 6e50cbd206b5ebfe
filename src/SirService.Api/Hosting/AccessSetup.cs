using System.Net;
using Microsoft.AspNetCore.HttpOverrides;
using SirService.Api.Http.Access;

namespace SirService.Api.Hosting;

internal static class AccessSetup
{
    public static WebApplicationBuilder AddAccess(this WebApplicationBuilder builder)
    {
        builder
            .Services.AddSettings<AccessSettings>(
                "Access",
                $"Each of Access:Keys must have at least {AccessSettings.ShortestKey} characters, all of them ASCII and none a space.",
                access =>
                    access.Keys.Values.All(key =>
                        key?.Length >= AccessSettings.ShortestKey && !key.AsSpan().ContainsAnyExceptInRange('!', '~')
                    )
            )
            .Validate(
                access => access.Keys.Values.Distinct().Count() == access.Keys.Count,
                "Two of Access:Keys are the same, so their callers could not be told apart."
            )
            .Validate(
                access => access.Authority is null == string.IsNullOrEmpty(access.Audience),
                "Give both Access:Authority and Access:Audience, or neither."
            )
            .Validate(
                access =>
                    access.Authority is null
                    || (
                        Uri.TryCreate(access.Authority, UriKind.Absolute, out var uri)
                        && (uri.Scheme == "https" || (uri.Scheme == "http" && uri.IsLoopback))
                    ),
                "Access:Authority must be an https address."
            )
            .Validate(access => access.RequestsPerMinute is null or > 0, "Access:RequestsPerMinute must be above 0.")
            .Validate(
                access => access.TrustedProxies.All(proxy => AccessSettings.Network(proxy) is not null),
                "Each of Access:TrustedProxies must be an IP address, or a network such as 10.0.0.0/8."
            );
        builder.Services.AddSingleton<CallerLimits>();
        if (builder.Configuration["Access:Authority"] is not null)
        {
            builder
                .Services.AddAuthentication()
                .AddJwtBearer(jwt =>
                {
                    (jwt.Authority, jwt.Audience) = (
                        builder.Configuration["Access:Authority"],
                        builder.Configuration["Access:Audience"]
                    );
                    (jwt.MapInboundClaims, jwt.BackchannelTimeout) = (false, TimeSpan.FromSeconds(5));
                    jwt.RequireHttpsMetadata = !new Uri(jwt.Authority!).IsLoopback;
                });
        }

        return builder;
    }

    public static void UseAccess(this WebApplication app)
    {
        var settings = app.Services.GetRequiredService<AccessSettings>();
        if (settings.TrustedProxies.Length > 0)
        {
            var forwarded = new ForwardedHeadersOptions
            {
                ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
                ForwardLimit = null,
            };
            forwarded.KnownProxies.Clear();
            forwarded.KnownIPNetworks.Clear();
            foreach (string proxy in settings.TrustedProxies)
                forwarded.KnownIPNetworks.Add(AccessSettings.Network(proxy)!.Value);
            app.UseForwardedHeaders(forwarded);
        }

        if (settings.IsRestricted() || settings.RequestsPerMinute is not null)
            app.UseMiddleware<AccessGuard>();
        app.Lifetime.ApplicationStarted.Register(() =>
        {
            if (!settings.IsRestricted() && app.Urls.FirstOrDefault(IsBeyondLoopback) is { } address)
                app.Services.GetRequiredService<Serilog.ILogger>()
                    .Warning(
                        "Anyone who can reach {Address} can use the service. Set Access:Keys or Access:Authority to restrict it",
                        address
                    );
        });
    }

    public static bool IsBeyondLoopback(string url) =>
        BindingAddress.Parse(url) is { IsUnixPipe: false, IsNamedPipe: false, Host: not "localhost" and var host }
        && !(IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
