using System.Globalization;
using System.Text.Json;
using SirService.Core.Analysis;
using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Reproduction;
using SirService.Core.Simulation;

namespace SirService.Core;

/// <summary>A compiled compartmental model. It is safe to use from many threads.</summary>
public sealed class CompartmentalModel
{
    private static readonly Limits Limits = new();

    private readonly Model model;

    private CompartmentalModel(Model model) => this.model = model;

    /// <summary>The names that <see cref="BuiltIn"/> takes.</summary>
    public static IReadOnlyList<string> BuiltInIds => Guarded(() => Array.AsReadOnly(ModelCatalogue.Ids));

    /// <summary>The names of its compartments, in order.</summary>
    public IReadOnlyList<string> Compartments => Array.AsReadOnly(model.Equations.Compartments);

    /// <summary>A built-in model, such as <c>sir</c> or <c>seir</c>.</summary>
    /// <exception cref="ArgumentException">There is none by that name.</exception>
    public static CompartmentalModel BuiltIn(string id)
    {
        ArgumentNullException.ThrowIfNull(id);
        return Guarded(() =>
            new CompartmentalModel(
                ModelCatalogue.Find(id)?.Model
                    ?? throw new ArgumentException(Names.Unknown("model", id, ModelCatalogue.Ids), nameof(id))
            )
        );
    }

    /// <summary>A model of your own, in the JSON that the service takes as <c>definition</c>.</summary>
    /// <exception cref="ArgumentException">It is wrong. The message names each faulty field.</exception>
    public static CompartmentalModel FromJson(string definition) =>
        Guarded(() =>
        {
            using var json = JsonDocument.Parse(definition ?? throw new ArgumentNullException(nameof(definition)));
            var faults = new Faults();
            return new CompartmentalModel(
                (
                    JsonBinder.Bind<ModelDefinition>(json.RootElement, faults) is { } bound
                        ? new ModelCompiler(Limits).Compile(bound, faults)
                        : null
                ) ?? throw faults.ToException()
            );
        });

    /// <summary>Solves the model to within 1e-6 of each value plus 1e-9 of the initial total.</summary>
    /// <exception cref="ArgumentException">The setup is wrong.</exception>
    /// <exception cref="ArithmeticException">There is no solution, as where it blows up. The message names the time and the cause.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public SimulationResult Simulate(SimulationSetup setup, CancellationToken cancellationToken = default) =>
        Guarded(() =>
        {
            using var run = Simulator.Run(Resolve(setup), new Budget(null, cancellationToken));
            return new SimulationResult(run);
        });

    /// <summary>Derives the model's epidemic figures from its equations.</summary>
    /// <exception cref="ArgumentException">The setup is wrong.</exception>
    /// <exception cref="ArithmeticException">They cannot be computed.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public ModelAnalysis Analyze(SimulationSetup setup, CancellationToken cancellationToken = default) =>
        Guarded(() => new ModelAnalysis(Analyzer.Analyze(Resolve(setup), new Budget(null, cancellationToken))));

    // The service runs in the invariant culture, and a caller's program may not.
    private static T Guarded<T>(Func<T> work)
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        catch (Exception wrong) when (wrong is InvalidInputException or JsonException)
        {
            throw new ArgumentException(wrong.Message);
        }
        catch (NotComputableException failure)
        {
            throw new ArithmeticException(failure.Message);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private Problem Resolve(SimulationSetup setup)
    {
        ArgumentNullException.ThrowIfNull(setup);
        var (faults, grid, equations) = (
            new Faults(),
            new TimeGrid(setup.Start, setup.End, setup.Step),
            model.Equations
        );
        if (
            !setup
                .Parameters.Values.Concat(setup.Initial.Values)
                .Concat([setup.Start, setup.End, setup.Step, setup.Population ?? 0])
                .All(number => Math.Abs(number) < 1e100)
        )
            throw new ArgumentException("Every number must be finite and below 1e100.", nameof(setup));
        if (setup.Population < 0)
            faults.Add("population", "The population cannot be negative.");
        if (setup is { Initial.Count: 0, Population: null } && model.DefaultInitial is null)
            faults.Add("initial", "Give the initial state, since the definition has none.");
        if (setup.Step <= 0)
            faults.Add("step", "The step must be above 0.");
        else
            grid.Check(Limits, faults);

        double[] parameters = [.. model.Parameters.Defaults];
        double? r0 = new ParameterClaims(model.Parameters, faults).Set(setup.Parameters, parameters, groups: 1);
        var given =
            setup.Initial.Count == 0
                ? null
                : InitialValues.Read(new(setup.Initial), equations.Compartments, equations.HasFlows, faults, "initial");
        var values = new Member(
            parameters,
            InitialValues.Complete(model, given, setup.Population, faults, "population")
        );
        faults.ThrowIfAny();

        var problem = new Problem
        {
            Model = equations,
            Values = values,
            Time = grid,
            Output = OutputPlan.Everything(equations),
        };
        return r0 is null
            ? problem
            : problem with
            {
                Values = new R0Solver(problem).WithR0(values, r0.Value)
                    ?? throw new InvalidInputException("parameters.r0", R0Solver.Unreachable(r0)),
            };
    }
}
