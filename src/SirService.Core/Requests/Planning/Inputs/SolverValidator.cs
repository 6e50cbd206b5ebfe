using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Planning.Inputs;

internal sealed class SolverValidator : RequestValidator<SolverRequest>
{
    // From near a double's own rounding to a single right digit.
    private const double TightestTolerance = 1e-14;
    private const double LoosestTolerance = 0.1;

    public SolverValidator()
    {
        Positive(solver => solver.Step);
        Positive(solver => solver.AbsoluteTolerance);
        Between(solver => solver.RelativeTolerance, TightestTolerance, LoosestTolerance);
    }
}
