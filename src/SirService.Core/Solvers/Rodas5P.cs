namespace SirService.Core.Solvers;

/// <summary>Steinebach (2023): an L-stable Rosenbrock method of order 5, with an estimate and an interpolant of order 4.</summary>
internal static class Rodas5P
{
    public const double Gamma = 0.21193756319429014;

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

    private static readonly double[] Sixth =
    [
        -7.502846399306121,
        2.561846144803919,
        -11.627539656261098,
        -0.18268767659942256,
        0.030198172008377946,
    ];

    /// <summary>The point of each stage, and last the new state.</summary>
    public static readonly double[][] Points =
    [
        [],
        [3],
        [2.849394379747939, 0.45842242204463923],
        [-6.954028509809101, 2.489845061869568, -10.358996098473584],
        [2.8029986275628964, 0.5072464736228206, -0.3988312541770524, -0.04721187230404641],
        Sixth,
        [.. Sixth, 1],
        [.. Sixth, 1, 1],
        [.. Sixth, 1, 1, 1],
    ];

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
    private static readonly double[][] K =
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
    public static readonly double[][] Dense = [Mix(1, 1, 0, 0), Mix(0, -1, 1, 0), Mix(0, 0, -1, 1), Mix(0, 0, 0, -1)];

    /// <summary>The interpolant's change and slope at the middle of the step.</summary>
    public static readonly double[] Middle = Mix(0.5, 0.25, 0.125, 0.0625),
        MiddleSlope = Mix(1, 0, 0.25, 0.25);

    private static double[] Mix(params double[] weights) =>
        [.. Nodes.Select((_, stage) => weights.Select((weight, i) => weight * K[i][stage]).Sum())];
}
