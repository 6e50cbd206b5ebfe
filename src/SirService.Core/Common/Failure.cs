namespace SirService.Core;

/// <summary>Why a well-formed request has no result.</summary>
public enum Failure
{
    /// <summary>A value grew without bound.</summary>
    BlowUp,

    /// <summary>A rate was not a number, as after 0 / 0.</summary>
    RateNotANumber,

    /// <summary>The solver's step shrank to nothing.</summary>
    StepTooSmall,

    /// <summary>A flow took more from a compartment than it held.</summary>
    Overdraw,

    /// <summary>A condition switched on and off without end.</summary>
    Chatter,

    /// <summary>A value left the range that it may take.</summary>
    OutOfRange,

    /// <summary>An iteration did not settle.</summary>
    NoConvergence,

    /// <summary>The work or its result is too large.</summary>
    TooLarge,

    /// <summary>The time allowed ran out.</summary>
    BudgetSpent,
}
