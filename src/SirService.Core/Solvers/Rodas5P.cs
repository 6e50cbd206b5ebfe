namespace SirService.Core.Solvers;

/// <summary>
/// Steinebach (2023): an L-stable Rosenbrock method of order 5, with an estimate and an interpolant of order 4.
/// </summary>
internal static class Rodas5P
{
    public const int StageCount = 8;

    /// <summary>Every stage solves with the matrix <c>I / (Gamma * width) - J</c>.</summary>
    public const double Gamma = 0.21193756319429014;

    /// <summary>The fraction of the step at which each stage is taken.</summary>
    public static readonly double[] Nodes =
    [
        0,
        0.6358126895828704,
        0.4095798393397535,
        0.9769306725060716,
        0.4288403609558664,
        1,
        1,
        1,
    ];

    /// <summary>For each stage, the weight of the partial derivative of f by time.</summary>
    public static readonly double[] TimeWeights =
    [
        Gamma,
        -0.42387512638858027,
        -0.3384627126235924,
        1.8046452872882734,
        2.325825639765069,
        0,
        0,
        0,
    ];

    private static readonly double[] SixthPoint =
    [
        -7.502846399306121,
        2.561846144803919,
        -11.627539656261098,
        -0.18268767659942256,
        0.030198172008377946,
    ];

    /// <summary>The weights of earlier stages in the point of each stage, and last in the new state.</summary>
    public static readonly double[][] Points =
    [
        [],
        [3],
        [2.849394379747939, 0.45842242204463923],
        [-6.954028509809101, 2.489845061869568, -10.358996098473584],
        [2.8029986275628964, 0.5072464736228206, -0.3988312541770524, -0.04721187230404641],
        SixthPoint,
        [.. SixthPoint, 1],
        [.. SixthPoint, 1, 1],
        [.. SixthPoint, 1, 1, 1],
    ];

    /// <summary>For each stage, the weights of the earlier ones in its right-hand side.</summary>
    public static readonly double[][] Couplings =
    [
        [],
        [-14.155112264123755],
        [-17.97296035885952, -2.859693295451294],
        [147.12150275711716, -1.41221402718213, 71.68940251302358],
        [165.43517024871676, -0.4592823456491126, 42.90938336958603, -5.961986721573306],
        [24.854864614690072, -3.0009227002832186, 47.4931110020768, 5.5814197821558125, -0.6610691825249471],
        [
            30.91273214028599,
            -3.1208243349937974,
            77.79954646070892,
            34.28646028294783,
            -19.097331116725623,
            -28.087943162872662,
        ],
        [
            37.80277123390563,
            -3.2571969029072276,
            112.26918849496327,
            66.9347231244047,
            -40.06618937091002,
            -54.66780262877968,
            -9.48861652309627,
        ],
    ];

    // The paper's interpolant is y0 + x (y1 - y0) + x (1 - x) (K1 + x K2 + x^2 K3).
    // These are the weights of the stages in the change y1 - y0, and in K1, K2 and K3.
    private static readonly double[][] InterpolantParts =
    [
        Points[^1],
        [
            25.948786856663858,
            -2.5579724845846235,
            10.433815404888879,
            -2.3679251022685204,
            0.524948541321073,
            1.1241088310450404,
            0.4272876194431874,
            -0.17202221070155493,
        ],
        [
            -9.91568850695171,
            -0.9689944594115154,
            3.0438037242978453,
            -24.495224566215796,
            20.176138334709044,
            15.98066361424651,
            -6.789040303419874,
            -6.710236069923372,
        ],
        [
            11.419903575922262,
            2.8879645146136994,
            72.92137995996029,
            80.12511834622643,
            -52.072871366152654,
            -59.78993625266729,
            -0.15582684282751913,
            4.883087185713722,
        ],
    ];

    /// <summary>The interpolant's weights for the powers 1 to 4.</summary>
    public static readonly double[][] Dense =
    [
        Mix(change: 1, k1: 1),
        Mix(k1: -1, k2: 1),
        Mix(k2: -1, k3: 1),
        Mix(k3: -1),
    ];

    /// <summary>The weights of the interpolant's change up to the middle of the step.</summary>
    public static readonly double[] Middle = Mix(change: 0.5, k1: 0.25, k2: 0.125, k3: 0.0625);

    /// <summary>The weights of the interpolant's slope by x at the middle of the step.</summary>
    public static readonly double[] MiddleSlope = Mix(change: 1, k2: 0.25, k3: 0.25);

    // The weight of each stage in a sum of the interpolant's parts.
    private static double[] Mix(double change = 0, double k1 = 0, double k2 = 0, double k3 = 0)
    {
        double[] factors = [change, k1, k2, k3];
        double[] weights = new double[StageCount];
        for (int part = 0; part < factors.Length; part++)
        {
            for (int stage = 0; stage < StageCount; stage++)
                weights[stage] += factors[part] * InterpolantParts[part][stage];
        }

        return weights;
    }
}
