namespace SirService.Tests;

/// <summary>Requests for tests that care only about how a simulation ends.</summary>
internal static class Simulations
{
    /// <summary>Succeeds at once.</summary>
    public const string Sir = "{ 'model': 'sir' }";

    /// <summary>Fails with the cause <c>blow-up</c>.</summary>
    public const string BlowUp = "{ 'model': 'malthus', 'parameters': { 'growthRate': 10 } }";

    /// <summary>Runs for far longer than any test. Without its stages, a fast core would end it in a minute.</summary>
    public const string Endless = """
        { 'model': 'seihrd', 'stages': { 'I': 20 }, 'solver': { 'method': 'backward-euler', 'step': 4e-6 } }
        """;
}
