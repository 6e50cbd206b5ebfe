using Microsoft.Extensions.Options;
using SirService.Core;

namespace SirService.Api.Hosting;

/// <summary>Reads a section of settings, checked at start. A message never repeats a value, which may be a secret.</summary>
internal static class SettingsBinding
{
    public static OptionsBuilder<T> AddSettings<T>(
        this IServiceCollection services,
        string section,
        string rule,
        Func<T, bool> isValid
    )
        where T : class
    {
        services.AddSingleton(provider => provider.GetRequiredService<IOptions<T>>().Value);
        return services
            .AddOptions<T>()
            .Configure<IConfiguration>((settings, configuration) => Bind(configuration.GetSection(section), settings))
            .Validate(isValid, rule)
            .ValidateOnStart();
    }

    private static void Bind<T>(IConfigurationSection section, T settings)
        where T : class
    {
        var properties = typeof(T).GetProperties();
        List<string> faults = [];
        foreach (var given in section.GetChildren())
        {
            if (
                Array.Find(properties, each => each.Name.Equals(given.Key, StringComparison.OrdinalIgnoreCase))
                is not { } property
            )
                faults.Add(
                    Names.Unknown(
                        "setting",
                        given.Path,
                        Array.ConvertAll(properties, each => $"{section.Path}:{each.Name}")
                    )
                );
            else if (!CanBind(given, property.PropertyType, out string wanted))
                faults.Add(
                    $"{section.Path}:{property.Name} must be {wanted.Replace("*", $"{section.Path}:{property.Name}", StringComparison.Ordinal)}."
                );
        }

        if (faults.Count > 0)
            throw new OptionsValidationException(section.Path, typeof(T), faults);
        section.Bind(settings);
    }

    private static bool CanBind(IConfigurationSection given, Type declared, out string wanted)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        bool isList = type.IsArray || type.IsGenericType;
        wanted =
            type.IsArray ? "a list, given as *:0, *:1 and so on"
            : isList ? "given by name, as *:name"
            : type.IsEnum ? $"one of {string.Join(", ", Enum.GetNames(type)).ToLowerInvariant()}"
            : type == typeof(bool) ? "true or false"
            : type == typeof(string) ? "one text"
            : type == typeof(double) ? "a number with a point for decimals"
            : "a whole number";
        if (isList)
            return string.IsNullOrEmpty(given.Value) && !given.GetChildren().Any(item => item.GetChildren().Any());
        try
        {
            _ = given.Get(declared);
            return !given.GetChildren().Any();
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }
}
