using SirService.Core.Models;

namespace SirService.Core.Problems;

/// <summary>A simulation in canonical form: every name resolved and every default filled in.</summary>
internal sealed record Problem
{
    public required ModelEquations Model { get; init; }

    public Grouping? Grouping { get; init; }

    public required Member Values { get; init; }

    public required TimeGrid Time { get; init; }

    /// <summary>The period that the definition gives its rates, if any.</summary>
    public double? Period { get; init; }

    public SolverSettings Solver { get; init; } = new(SolverMethod.Auto);

    public Intervention[] Interventions { get; init; } = [];

    public Transfer[] Events { get; init; } = [];

    public TimeTable[] Tables { get; init; } = [];

    /// <summary>The levels whose passing a run is to note.</summary>
    public Threshold[] Thresholds { get; init; } = [];

    public OutputPlan Output { get; init; } = OutputPlan.SummaryOnly;

    /// <summary>The compartments from this one on only steer a search, and so need fewer digits.</summary>
    public int? FirstSlope { get; init; }

    public int Groups => Grouping?.Count ?? 1;

    /// <summary>The model as a solver runs it: with a ramp for each linear table, in their order.</summary>
    public ModelEquations Solved => Tables.Length == 0 ? Model : RampedModel.Of(Model, Ramps());

    /// <summary>A threshold on incidence is read from the reported points, so it needs them too.</summary>
    public bool RecordsIncidence =>
        Output.Incidence || Array.Exists(Thresholds, threshold => threshold.Series.Kind == SeriesKind.Incidence);

    /// <summary>The model as it is compiled for this problem, with or without groups.</summary>
    public ModelForm Form => Solved.FormFor(Grouping);

    /// <summary>Whether the rates change with time even without interventions.</summary>
    public bool DependsOnTime => Model.DependsOnTime || Tables.Length > 0;

    public bool HasTriggers => Array.Exists(Interventions, intervention => intervention.IsTriggered);

    /// <summary>About how often a run must stop for an intervention, an event or a row of a table.</summary>
    public double Jumps =>
        Interventions.Length + Events.Sum(each => (double)each.Count) + Tables.Sum(table => table.RowsIn(Time));

    /// <summary>The same from a later time on, without the firings that came before.</summary>
    public Problem During(TimeGrid later)
    {
        Transfer Remaining(Transfer transfer)
        {
            double early =
                transfer.Every > 0
                    ? (later.Start - transfer.Time) / transfer.Every
                    : Math.Sign(later.Start - transfer.Time);
            int past = (int)Math.Clamp(Math.Ceiling(early), 0, transfer.Count);
            return transfer with { Time = transfer.Time + (past * transfer.Every), Count = transfer.Count - past };
        }

        return this with
        {
            Time = later,
            Events = [.. Events.Select(Remaining).Where(transfer => transfer.Count > 0)],
        };
    }

    /// <summary>Adds all that the result depends on.</summary>
    public void AddTo(FingerprintBuilder key)
    {
        key.Add(Model.Fingerprint).Write(Grouping is null);
        Grouping?.AddTo(key);
        key.Add(Values.Parameters).Add(Values.Initial);
        key.Add(Time.Start).Add(Time.End).Add(Time.Step).Add(Period);
        Solver.AddTo(key);
        Output.AddTo(key);
        key.Add(Events, (to, transfer) => transfer.AddTo(to));
        key.Add(Interventions, (to, intervention) => intervention.AddTo(to));
        key.Add(Tables, (to, table) => table.AddTo(to));
        key.Add(Thresholds, (to, threshold) => threshold.AddTo(to));
    }

    private Ramp[] Ramps() =>
        [
            .. Tables
                .Where(table => table.IsLinear)
                .Select(table => new Ramp(table.Parameter, table.Spelling.Kind == SpellingKind.Reciprocal)),
        ];
}
