namespace SirService.Core.Expressions;

/// <summary>The compiled form of a <see cref="Kernel"/>, for one cell or one SIMD pack of cells.</summary>
/// <param name="time">The model time.</param>
/// <param name="width">The width of the solver's step.</param>
/// <param name="state">The cell's first compartment.</param>
/// <param name="input">The cell's first parameter.</param>
/// <param name="output">Where the cell's first result goes.</param>
/// <param name="strideInBytes">From one variable of a cell to its next, unless that was fixed when compiling.</param>
/// <param name="spilled">What the parts of a long kernel hand on to each other. Its caller passes null.</param>
internal delegate void KernelCode(
    double time,
    double width,
    ref double state,
    ref double input,
    ref double output,
    nint strideInBytes,
    ref double spilled
);
