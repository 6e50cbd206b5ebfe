namespace SirService.Core.Expressions;

internal static class PlainSum
{
    /// <summary>The compartments that an expression adds up, each once. Null where it is anything else.</summary>
    public static int[]? CompartmentsOf(Expr expression)
    {
        var tape = new Tape([expression]);
        int[] summed = [.. tape.Leaves(Op.State).Distinct()];
        return tape.Fold<double>(CountSummands)[0] == summed.Length ? summed : null;
    }

    // NaN where a node is no plain sum.
    private static double CountSummands(Expr node, double a, double b, double _) =>
        node.Op switch
        {
            Op.State => 1,
            Op.Add => a + b,
            _ => double.NaN,
        };
}
