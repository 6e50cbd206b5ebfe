using SirService.Core.Models;

namespace SirService.Core.Simulation;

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

    public void Dispose() => recorder.Dispose();
}

/// <summary>The peaks and totals of one member.</summary>
internal interface ISummary
{
    double TotalInfections { get; }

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

    public (double Time, double Value) Peak(int compartment) => track.Peak(compartment, cell);

    public double Final(int compartment) => track.Final(compartment, cell);
}
