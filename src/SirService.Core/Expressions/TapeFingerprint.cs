namespace SirService.Core.Expressions;

/// <summary>Lets expressions be part of a cache key.</summary>
internal static class TapeFingerprint
{
    /// <summary>Adds what expressions mean, so that spacing and the spelling of numbers make no difference.</summary>
    public static FingerprintBuilder Add(this FingerprintBuilder key, Tape tape) =>
        key.Add(tape.Steps, AddStep).Add(tape.Roots);

    private static void AddStep(FingerprintBuilder key, Tape.Step step)
    {
        key.Write((int)step.Node.Op).Write(step.Node.Value);
        key.Write(step.A).Write(step.B).Write(step.C);
    }
}
