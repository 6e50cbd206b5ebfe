namespace SirService.Core;

/// <summary>A way to solve a model.</summary>
public enum SolverMethod
{
    /// <summary>Tsit5, going over to Rosenbrock where the problem is stiff.</summary>
    Auto,

    /// <summary>Tsitouras' adaptive explicit Runge-Kutta method of order 5.</summary>
    Tsit5,

    /// <summary>An adaptive implicit method of order 5, for stiff problems.</summary>
    Rosenbrock,

    /// <summary>Euler's method, at a fixed step.</summary>
    Euler,

    /// <summary>The implicit Euler method, at a fixed step.</summary>
    BackwardEuler,

    /// <summary>The classical Runge-Kutta method, at a fixed step.</summary>
    Rk4,

    /// <summary>Random: whole people, moved one at a time.</summary>
    Gillespie,

    /// <summary>Random: whole people, moved many at a time.</summary>
    TauLeap,
}
