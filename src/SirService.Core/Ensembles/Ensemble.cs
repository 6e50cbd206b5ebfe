using SirService.Core.Problems;

namespace SirService.Core.Ensembles;

// TRANSITIONAL: seal EnsembleMembers when this goes.
[Obsolete("Use EnsembleMembers.", DiagnosticId = "SIR001")]
internal sealed class Ensemble(Problem problem, EnsemblePlan plan, MemberSource source, Workers workers, Budget budget)
    : EnsembleMembers(problem, plan, source, workers, budget);
