using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Simulation.Deterministic;
using SirService.Core.Simulation.Recording;
using SirService.Core.Solvers;

namespace SirService.Core.Analysis;

/// <summary>All the infections that are still to come, found by running the model until its epidemic is over.</summary>
internal static class FinalSize
{
    // The share of all infections that may be left out.
    private const double Remainder = 2e-8;

    // Errors of timing, which limit a run's accuracy, do not move its final size.
    private const double Tolerance = 3e-7;

    // In multiply-adds for each evaluation: a second or two, which leaves the budget to the run itself.
    private const double MostWork = 2e9;

    public static double? Of(Problem problem, ModelInstance instance, List<Warning> warnings, Budget budget)
    {
        var (model, values, start) = (problem.Model, problem.Values, problem.Time.Start);
        if (!(values.Population > 0))
            return null;

        double span = problem.Time.End - start,
            forever =
                start + Math.Max(1e11 / FastestRate(instance, values, start), model.DependsOnTime ? 20 * span : 0);
        var endless = new Problem
        {
            Model = model,
            Grouping = problem.Grouping,
            Values = values,
            Time = new(start, forever, forever - start),
        };
        bool isOver = false,
            changes = model.DependsOnTime,
            rests = model.RestsWithoutInfection;
        double stepsLeft = Math.Min(
            200_000,
            MostWork / ((instance.Groups * instance.Groups) + (50.0 * instance.StateLength))
        );
        bool IsDone(Interpolant step, Recorder recorder)
        {
            // Rates that depend on time could still bring the infection back, so look well past the request's own span.
            bool mayEnd = !changes || step.Start >= start + (10 * span);
            isOver =
                mayEnd
                && HasEnded(
                    instance,
                    step,
                    start,
                    recorder.Totals.Total(model.Compartments.Length, 0),
                    rests ? 0 : values.Scale
                );
            return isOver || --stepsLeft <= 0;
        }

        try
        {
            using var run = new Driver(endless, [values], Tolerance, budget) { IsDone = IsDone }.Run();
            if (isOver || model.Infected.All(compartment => run.Total().Final(compartment) == 0))
                return run.Total().TotalInfections / values.Population;
            warnings.Add(
                new("final-size-unknown", "The infection had not ended when the search for its final size stopped.")
            );
        }
        catch (NotComputableException failure) when (failure.Failure != Failure.BudgetSpent)
        {
            warnings.Add(new("final-size-unknown", $"The run to the end of the epidemic fails: {failure.Message}"));
        }

        return null;
    }

    private static double FastestRate(ModelInstance instance, Member values, double time)
    {
        double[] mixed = Array.ConvertAll(values.Initial, value =>
            Math.Abs(value) + (values.Scale / values.Initial.Length)
        );
        return
            Dense.LargestMagnitude(instance.Run(instance.Form.Turnover, time, mixed)) / values.Scale
                is > 1e-100
                    and < 1e100
                    and var rate
            ? rate
            : 1;
    }

    // No infected compartment grows, and infections at the present rate would add next to nothing in the time that the slowest takes to empty.
    private static bool HasEnded(
        ModelInstance instance,
        Interpolant step,
        double start,
        double infections,
        double restingScale
    )
    {
        double perStep = 0,
            slowest = 0,
            infected = 0,
            elapsed = (step.Start + step.Width - start) / step.Width;
        for (int g = 0; g < instance.Groups; g++)
            perStep += step[instance.StateLength + g].C1;
        if (perStep > Remainder * infections)
            return false;

        foreach (int compartment in instance.Model.Infected)
        {
            for (int g = 0; g < instance.Groups; g++)
            {
                var curve = step[instance.At(compartment, g, 0)];
                if (curve.C1 > 0 || (curve.C1 == 0 && curve.C0 > 0))
                    return false;
                if (curve.C0 > 0)
                    (slowest, infected) = (Math.Max(slowest, curve.C0 / -curve.C1), infected + curve.C0);
            }
        }

        // Where the uninfected still move, they may yet become susceptible.
        for (
            int i = 0;
            restingScale > 0 && i < instance.StateLength && (infected > 0 || !instance.Model.HasNoImports);
            i++
        )
        {
            if (Math.Abs(step[i].C1) * elapsed > 1e-6 * restingScale)
                return false;
        }

        return perStep * slowest <= Remainder * infections
            && (infections == 0 || infected <= 1e-3 * infections || perStep * slowest * 1e3 <= Remainder * infections);
    }
}
