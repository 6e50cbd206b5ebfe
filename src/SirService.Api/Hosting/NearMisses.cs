using System.Text.RegularExpressions;
using Microsoft.Extensions.Options;
using SirService.Core;

namespace SirService.Api.Hosting;

/// <summary>
/// Finds what was meant as a setting and would be passed over in silence. For access that would leave the service
/// open, so it stops the start; any other gets a warning.
/// </summary>
/// <remarks>A message quotes a name only as far as it resembles a setting, since a key may follow.</remarks>
internal sealed partial class NearMisses(IConfiguration configuration, SettingsSection[] sections)
{
    private const string Access = "Access";
    private const string Keys = "Access:Keys";
    private const string Authority = "Access:Authority";

    private readonly Setting[] settings = [.. sections.SelectMany(SettingsOf)];

    /// <exception cref="OptionsValidationException">An access setting was missed.</exception>
    public static void Check(WebApplication app, string[] args)
    {
        var finder = new NearMisses(app.Configuration, [.. app.Services.GetServices<SettingsSection>()]);
        Miss[] misses =
        [
            .. finder.Misspelt(),
            .. finder.Misplaced(),
            .. finder.LostArguments(args),
            .. finder.EmptyKeys(),
            .. finder.FrameworksLogLevel(),
        ];

        string[] faults = [.. misses.Where(miss => miss.Section == Access).Select(miss => miss.Message).Distinct()];
        if (faults.Length > 0)
            throw new OptionsValidationException(Access, typeof(NearMisses), faults);

        var logger = app.Services.GetRequiredService<Serilog.ILogger>();
        foreach (var miss in misses.Distinct())
            logger.Warning("A setting is ignored. {Reason:l}", miss.Message);
    }

    private static IEnumerable<Setting> SettingsOf(SettingsSection section) =>
        section
            .Type.GetProperties()
            .Select(property => new Setting(section.Name, property.Name, HasItems(property.PropertyType)));

    private static bool HasItems(Type type) =>
        type.IsArray || type.IsAssignableTo(typeof(System.Collections.IDictionary));

    // The start of the name that resembles the setting, whatever stands between its words; null if none does.
    private static string? PartLike(Setting setting, string name)
    {
        // A name without a colon is more often another program's variable, so it must come closer.
        int slipsAllowed = name.Contains(':') ? 2 : 1;
        string wanted = (setting.Section + setting.Name).ToUpperInvariant();
        string letters = "";
        foreach (Match word in Word().Matches(name))
        {
            letters += word.Value.ToUpperInvariant();
            int end = word.Index + word.Length;
            bool mayEndHere = setting.HasItems || end == name.Length;
            if (mayEndHere && Names.EditDistance(letters, wanted) <= slipsAllowed)
                return name[..end];
        }

        return null;
    }

    [GeneratedRegex("[A-Za-z0-9]+")]
    private static partial Regex Word();

    // Storage clients use ACCESS_KEY, ACCESS_KEY_ID and the like, which are one letter from Access:Keys.
    [GeneratedRegex("^(ACCESS_?KEY(?!S)|access_?key(?!s))[^:]*$")]
    private static partial Regex AnotherProgramsKey();

    [GeneratedRegex("(?<=[:_])Access:(Keys|Authority)(?=:|$)", RegexOptions.IgnoreCase)]
    private static partial Regex AccessAfterPrefix();

    private IEnumerable<Miss> Misspelt()
    {
        foreach (var (name, value) in configuration.AsEnumerable())
        {
            if (value is null || IsInKnownSection(name) || AnotherProgramsKey().IsMatch(name))
                continue;
            if (Resembled(name) is not var (setting, part))
                continue;

            string variable = setting.Path.Replace(":", "__", StringComparison.Ordinal);
            yield return new(
                setting.Section,
                $"'{part}' is no setting. Write {setting.Path}, or {variable} in the environment."
            );
        }
    }

    // After a prefix, or inside another section. Beside a working one, it may well be another instance's.
    private IEnumerable<Miss> Misplaced()
    {
        bool isOpen = !configuration.GetSection(Keys).Exists() && configuration[Authority] is null;
        if (!isOpen)
            yield break;

        foreach (var (name, value) in configuration.AsEnumerable())
        {
            if (value is not null && AccessAfterPrefix().Match(name) is { Success: true } found)
                yield return new(Access, $"{found.Value} takes no prefix, and is here after '{name[..found.Index]}'.");
        }
    }

    private IEnumerable<Miss> FrameworksLogLevel()
    {
        if (configuration.GetSection("Logging:LogLevel").Exists())
            yield return new("Logging", "Logging:LogLevel has no effect. Write Serilog:MinimumLevel:Default.");
    }

    // The framework drops an argument that lacks its dashes or its value, or takes the next option for that value.
    private IEnumerable<Miss> LostArguments(string[] args)
    {
        for (int i = 0; i < args.Length; i++)
        {
            string[] nameAndValue = args[i].Split('=', count: 2);
            string name = nameAndValue[0].TrimStart('-', '/');
            bool isNamedLikeSetting = name.Contains(':') || args[i].StartsWith('-');
            if (!isNamedLikeSetting || Resembled(name) is not var (setting, _))
                continue;

            bool optionFollows = i + 1 < args.Length && args[i + 1].StartsWith("--", StringComparison.Ordinal);
            bool tookOptionAsValue = nameAndValue.Length == 1 && optionFollows;
            if (configuration[name] is null || tookOptionAsValue)
                yield return WithoutValue(setting);
        }
    }

    // Such as a variable that a script left empty, or a null in a file.
    private IEnumerable<Miss> EmptyKeys()
    {
        var keys = configuration.GetSection(Keys);
        var given = keys.GetChildren().ToList();
        bool isEmpty = keys.Value == "" && given.Count == 0;
        if (isEmpty || given.Exists(key => key.Value is null))
            yield return WithoutValue(settings.Single(setting => setting.Path == Keys));
    }

    private static Miss WithoutValue(Setting setting)
    {
        string example = setting.HasItems ? $"{setting.Path}:name" : setting.Path;
        return new(setting.Section, $"{setting.Path} was given no value. As an argument, write --{example}=value.");
    }

    // Binding checks the names within a section.
    private bool IsInKnownSection(string name) =>
        sections.Any(section => name.StartsWith($"{section.Name}:", StringComparison.OrdinalIgnoreCase));

    private (Setting Setting, string Part)? Resembled(string name)
    {
        foreach (var setting in settings)
        {
            if (PartLike(setting, name) is { } part)
                return (setting, part);
        }

        return null;
    }

    private sealed record Setting(string Section, string Name, bool HasItems)
    {
        public string Path => $"{Section}:{Name}";
    }

    private sealed record Miss(string Section, string Message);
}
