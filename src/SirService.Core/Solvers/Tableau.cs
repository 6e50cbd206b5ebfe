namespace SirService.Core.Solvers;

/// <summary>The coefficients of an explicit Runge-Kutta method.</summary>
/// <param name="Nodes">The fraction of the step at which each stage is taken.</param>
/// <param name="Stages">For each stage, the weights of the earlier ones.</param>
/// <param name="Solution">The weights that give the new state; null where the last stage is taken at it.</param>
/// <param name="Error">The weights of the error estimate; empty without one.</param>
/// <param name="Dense">
/// The weights of the interpolant, for the powers 2 to 4 of the fraction of the step. The first power has the first
/// slope.
/// </param>
internal sealed record Tableau(double[] Nodes, double[][] Stages, double[]? Solution, double[] Error, double[][] Dense)
{
    public const int MostStages = 7;

    /// <summary>The forward Euler method, with a straight line between steps.</summary>
    public static Tableau Euler { get; } =
        new(Nodes: [0], Stages: [None], Solution: [1], Error: None, Dense: [None, None, None]);

    /// <summary>
    /// The classical method, with its third-order interpolant (Hairer, Nørsett and Wanner, Solving ODEs I, II.6).
    /// </summary>
    public static Tableau Rk4 { get; } =
        new(
            Nodes: [0, 0.5, 0.5, 1],
            Stages: [None, [0.5], [0, 0.5], [0, 0, 1]],
            Solution: [1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6],
            Error: None,
            Dense:
            [
                [-1.5, 1, 1, -0.5],
                [2.0 / 3, -2.0 / 3, -2.0 / 3, 2.0 / 3],
                None,
            ]
        );

    /// <summary>Tsitouras (2011): order 5, with an estimate and an interpolant of order 4.</summary>
    public static Tableau Tsit5 { get; } =
        new(
            Nodes: [0, 0.161, 0.327, 0.9, 0.9800255409045097, 1, 1],
            Stages:
            [
                None,
                [0.161],
                [-0.008480655492356989, 0.335480655492357],
                [2.8971530571054935, -6.359448489975075, 4.3622954328695815],
                [5.325864828439257, -11.748883564062828, 7.4955393428898365, -0.09249506636175525],
                [5.86145544294642, -12.92096931784711, 8.159367898576159, -0.071584973281401, -0.028269050394068383],
                [
                    0.09646076681806523,
                    0.01,
                    0.4798896504144996,
                    1.379008574103742,
                    -3.290069515436081,
                    2.324710524099774,
                ],
            ],
            Solution: null,
            Error:
            [
                -0.00178001105222577714,
                -0.0008164344596567469,
                0.007880878010261995,
                -0.1447110071732629,
                0.5823571654525552,
                -0.45808210592918697,
                1.0 / 66,
            ],
            Dense:
            [
                [
                    -2.763706197274826,
                    0.1317,
                    3.9302962368947516,
                    -12.411077166933676,
                    37.50931341651104,
                    -27.896526289197286,
                    1.5,
                ],
                [
                    2.9132554618219126,
                    -0.2234,
                    -5.941033872131505,
                    30.33818863028232,
                    -88.1789048947664,
                    65.09189467479366,
                    -4,
                ],
                [
                    -1.0530884977290216,
                    0.1017,
                    2.490627285651253,
                    -16.548102889244902,
                    47.37952196281928,
                    -34.87065786149661,
                    2.5,
                ],
            ]
        );

    /// <summary>Whether the last slope of one step is the first of the next.</summary>
    public bool EndsOnItsLastStage => Solution is null;

    /// <summary>Each <see cref="WeightRow"/> in turn, filled up to <see cref="MostStages"/> with zeros.</summary>
    public double[] Weights { get; } = Flatten([Solution ?? Stages[^1], Error, .. Dense]);

    private static double[] None => [];

    private static double[] Flatten(double[][] rows)
    {
        double[] weights = new double[rows.Length * MostStages];
        for (int row = 0; row < rows.Length; row++)
            rows[row].CopyTo(weights.AsSpan(row * MostStages, MostStages));
        return weights;
    }
}
