namespace SirService.Core.Surveillance.Rt;

/// <summary>What is believed of the reproduction number before any cases are seen.</summary>
internal readonly record struct GammaPrior(double Mean, double Sd)
{
    public double Shape => Math.Pow(Mean / Sd, 2);

    public double Rate => Mean / (Sd * Sd);
}
