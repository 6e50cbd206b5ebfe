using MathNet.Numerics.LinearAlgebra;

namespace SirService.Tests;

/// <summary>Three groups with reciprocal contacts, as a request gives them and as numbers to compute with.</summary>
internal static class AgeGroups
{
    /// <summary>The fields of a request's groups.</summary>
    public const string Ages = """
        'names': ['young', 'adult', 'old'],
        'population': [6e5, 12e5, 2e5],
        'contacts': [[9, 5, 0.5], [2.5, 9, 0.8], [1.5, 4.8, 2]]
        """;

    public static Vector<double> Sizes { get; } = Vector<double>.Build.Dense([6e5, 12e5, 2e5]);

    public static Matrix<double> Contacts { get; } =
        Matrix<double>.Build.DenseOfRowArrays([9, 5, 0.5], [2.5, 9, 0.8], [1.5, 4.8, 2]);
}
