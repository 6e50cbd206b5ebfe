namespace SirService.Core.Ensembles;

/// <summary>
/// Some of the members of one Latin hypercube: every <paramref name="Stride"/>-th, so that each share spans the whole
/// of it.
/// </summary>
/// <param name="Cube">Which hypercube of the ensemble.</param>
/// <param name="First">The number of its first member in the ensemble.</param>
/// <param name="CubeMembers">How many members it has.</param>
/// <param name="Offset">The first of them that belongs to this share.</param>
/// <param name="Stride">How many shares it is cut into.</param>
internal sealed record Share(int Cube, int First, int CubeMembers, int Offset, int Stride)
{
    /// <summary>A larger ensemble is drawn as several hypercubes, so that no part has to draw it all.</summary>
    public const int LargestCube = 100_000;

    public int Count => (CubeMembers - Offset + Stride - 1) / Stride;

    public static Share Whole(int members) => new(Cube: 0, First: 0, members, Offset: 0, Stride: 1);

    public static int Cubes(int members) => ((members - 1) / LargestCube) + 1;

    /// <summary>One of <paramref name="parts"/>, which is a multiple of <see cref="Cubes"/>.</summary>
    public static Share Of(int members, int parts, int part)
    {
        int cubes = Cubes(members);
        int FirstOf(int cube) => (int)((long)members * cube / cubes);

        int partsPerCube = parts / cubes;
        var (ownCube, offset) = Math.DivRem(part, partsPerCube);
        int cubeMembers = FirstOf(ownCube + 1) - FirstOf(ownCube);
        return new(ownCube, FirstOf(ownCube), cubeMembers, offset, Stride: partsPerCube);
    }

    /// <summary>The number in the whole ensemble of one of these members.</summary>
    public int Member(int index) => First + Offset + (index * Stride);
}
