using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Simulation.Recording;

/// <summary>What a solver did.</summary>
internal sealed record Work(SolverMethod Method, long Steps, long Evaluations);

/// <summary>The result of a run, for each of its lanes. Its series are borrowed memory, valid until it is disposed.</summary>
internal sealed class Trajectory(Problem problem, Recorder recorder, int lanes, Work work) : IDisposable
{
    public Problem Problem => problem;

    public Recorder Recorder => recorder;

    public Work Work { get; set; } = work;

    public List<Period> Timeline { get; init; } = [];

    /// <summary>Where a fixed step first took a compartment below zero that cannot be.</summary>
    public (string Compartment, double Time)? FirstNegative { get; init; }

    public List<Warning> Warnings { get; } = [];

    public Outcome Total(int lane = 0) => new(problem.Model, recorder.Totals, recorder.Probe, lane, false);

    public Outcome Group(int group, int lane = 0) =>
        new(problem.Model, recorder.ByGroup!, recorder.Probe, (group * lanes) + lane, true);

    public Column Rt(int lane = 0) => recorder.Probe!.Rt(lane);

    /// <summary>A recorded series, in one group or in all together.</summary>
    public Column Series(SeriesKey key, int lane, int? group = null)
    {
        var outcome = group is { } index ? Group(index, lane) : Total(lane);
        return key.Kind switch
        {
            SeriesKind.Compartment => outcome.Compartment(key.Index),
            SeriesKind.Derived => outcome.Derived(Array.IndexOf(problem.Output.Derived, key.Name(problem.Model))),
            SeriesKind.Flow => outcome.Flow(Array.IndexOf(problem.Output.Flows, key.Index)),
            SeriesKind.Incidence => outcome.Incidence,
            _ => Rt(lane),
        };
    }

    public void Dispose() => recorder.Dispose();
}

/// <summary>The peaks and totals of one member.</summary>
internal interface ISummary
{
    double TotalInfections { get; }

    Peak PeakOf(int compartment);

    // TRANSITIONAL
    [Obsolete("Use PeakOf.", DiagnosticId = "SIR001")]
    (double Time, double Value) Peak(int compartment);

    double Final(int compartment);
}

/// <summary>The results of one member, for one group or for all together. Series exist where the output plan asked for them.</summary>
internal readonly struct Outcome(ModelEquations model, Track track, PointProbe? probe, int cell, bool isGroup)
    : ISummary
{
    public Column Incidence => track.Series(model.Compartments.Length, cell);

    public double TotalInfections => track.Total(model.Compartments.Length, cell);

    public Column Compartment(int index) => track.Series(index, cell);

    /// <summary>By its place in the output plan.</summary>
    public Column Flow(int place) => track.Series(model.Compartments.Length + (model.IsEpidemic ? 1 : 0) + place, cell);

    /// <summary>By its place in the output plan.</summary>
    public Column Derived(int place) => isGroup ? probe!.DerivedInCell(place, cell) : probe!.Derived(place, cell);

    public Peak PeakOf(int compartment) => new(Peak(compartment).Time, Peak(compartment).Value);

    // TRANSITIONAL
    [Obsolete("Use PeakOf.", DiagnosticId = "SIR001")]
    public (double Time, double Value) Peak(int compartment) => track.Peak(compartment, cell);

    public double Final(int compartment) => track.Final(compartment, cell);
}

/// <summary>A stretch of time in which an intervention was in force.</summary>
internal sealed record Period(int Intervention, double Start, double End);
