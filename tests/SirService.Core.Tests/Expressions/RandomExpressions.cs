using CsCheck;

namespace SirService.Core.Tests;

/// <summary>Texts of expressions in x, y and t. Every one is finite wherever those are.</summary>
internal static class RandomExpressions
{
    private static readonly Gen<string> Leaves = Seeded.Pick("x", "y", "t", "0.7", "2");

    private static readonly Gen<string> SmoothForms = Seeded.Pick(
        "({0} + {1})",
        "({0} - {1})",
        "({0} * {1})",
        "({0} / (2 + sin({1})))",
        "exp(cos({0}))",
        "log(1 + {0}^2)",
        "sqrt(1 + {0}^2)",
        "(-{0})",
        "(1.5 + sin({0}))^cos({1})"
    );

    private static readonly Gen<string> OtherForms = Seeded.Pick(
        "min({0}, {1})",
        "max({0}, {1})",
        "abs({0}) * {1}",
        "if({0} > {1}, x, y * y)",
        "({0} <= {1} and x > 1) * x",
        "({0} != {1} or y < 1) * y",
        "contact({0})",
        "{0}"
    );

    public static Gen<string> Smooth(int depth) => depth == 0 ? Leaves : Fill(SmoothForms, Smooth(depth - 1));

    /// <summary>With kinks, conditions and contacts too.</summary>
    public static Gen<string> Any() => Fill(OtherForms, Smooth(depth: 2));

    private static Gen<string> Fill(Gen<string> forms, Gen<string> operands) =>
        Gen.Select(forms, operands, operands, (form, a, b) => string.Format(null, form, a, b));
}
