using System.Text.RegularExpressions;

namespace SirService.Tests;

/// <summary>Each warning is declared once, in a class that holds nothing else.</summary>
public partial class WarningTests
{
    [Fact]
    public void Only_the_classes_of_warnings_make_one()
    {
        var others = SourceTree.Files.Where(file => !IsOfWarnings(file) && file.Name != "Warning.cs");

        Assert.Empty(others.Where(file => MakingOfWarning().IsMatch(file.Text)).Select(file => file.Name));
    }

    [Fact]
    public void No_code_is_spelt_out_twice()
    {
        var declarations = SourceTree.Files.Where(IsOfWarnings).SelectMany(file => Code().Matches(file.Text));
        var counts = declarations.CountBy(declaration => declaration.Groups[1].Value).ToDictionary();

        Assert.Contains("default-parameter", counts.Keys);
        Assert.Empty(counts.Where(code => code.Value > 1).Select(code => code.Key));
    }

    private static bool IsOfWarnings(SourceFile file) => file.Name.EndsWith("Warnings.cs", StringComparison.Ordinal);

    [GeneratedRegex("""new Warning\(|new\(\s*"[a-z0-9]+(-[a-z0-9]+)+",""")]
    private static partial Regex MakingOfWarning();

    [GeneratedRegex(@"(?:new\(|const string \w+ =)\s*""([a-z0-9-]+)""")]
    private static partial Regex Code();
}
