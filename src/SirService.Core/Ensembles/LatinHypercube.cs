using SirService.Core.Numerics;

namespace SirService.Core.Ensembles;

/// <summary>For each parameter, one draw from each of as many equally likely slices as there are members.</summary>
internal static class LatinHypercube
{
    private const int DrawsInOnePiece = 2048;

    /// <summary>The values of a share's members: by parameter, then by member.</summary>
    public static double[][] Draw(Uncertainty[] parameters, Share share, long seed, Workers workers, Budget budget)
    {
        double[][] draws = new double[parameters.Length][];
        for (int i = 0; i < parameters.Length; i++)
        {
            // Members that are alike take alike steps, so bundles are filled in order of the first parameter.
            var random = StreamOf(parameters[i], share, seed);
            double[] levels = i == 0 ? Ascending(share.CubeMembers, random) : Shuffled(share.CubeMembers, random);
            draws[i] = PartOf(levels, share);
        }

        int piecesPerParameter = (share.Count + DrawsInOnePiece - 1) / DrawsInOnePiece;
        workers.For(piecesPerParameter * parameters.Length, piece =>
        {
            budget.Check();
            var (parameter, pieceOfParameter) = Math.DivRem(piece, piecesPerParameter);
            int first = pieceOfParameter * DrawsInOnePiece;
            int count = Math.Min(DrawsInOnePiece, share.Count - first);
            parameters[parameter].ToQuantiles(draws[parameter].AsSpan(first, count));
        });
        return draws;
    }

    // The streams from 0 up are the members' own, so each parameter of each cube has a negative one.
    private static RandomStream StreamOf(Uncertainty parameter, Share share, long seed)
    {
        long number = ((long)share.Cube << 32) + parameter.Stream;
        return new RandomStream(seed, -1 - number);
    }

    private static double[] Ascending(int slices, RandomStream random)
    {
        double[] levels = new double[slices];
        for (int slice = 0; slice < slices; slice++)
            levels[slice] = (slice + random.Uniform()) / slices;
        return levels;
    }

    // The inside-out Fisher-Yates shuffle: each new level takes a random place, and what stood there moves to the end.
    private static double[] Shuffled(int slices, RandomStream random)
    {
        double[] levels = new double[slices];
        for (int slice = 0; slice < slices; slice++)
        {
            int place = (int)(random.Uniform() * (slice + 1));
            levels[slice] = levels[place];
            levels[place] = (slice + random.Uniform()) / slices;
        }

        return levels;
    }

    private static double[] PartOf(double[] wholeCube, Share share)
    {
        if (share.Stride == 1)
            return wholeCube;

        double[] part = new double[share.Count];
        for (int i = 0; i < part.Length; i++)
            part[i] = wholeCube[share.Member(i) - share.First];
        return part;
    }
}
