namespace SirService.Tests;

public class EnsembleAccuracyTests
{
    // Dozens of switches magnify the error of a single pass at the default tolerance beyond the promise.
    [Fact]
    public async Task Members_whose_triggers_magnify_errors_still_get_six_digits()
    {
        // From SciPy's DOP853 at 3e-14, restarted at each event.
        const double InfectiousAtEnd = 7382.039442979;
        const string Request = """
            {
              'simulation': {
                'model': 'sirs',
                'parameters': { 'transmissionRate': 0.78, 'waningRate': 0.01 },
                'initial': { 'S': 999990, 'I': 10 },
                'time': { 'end': 1000, 'step': 2 },
                'output': { 'series': ['I'] },
                'interventions': [
                  { 'parameter': 'transmissionRate', 'multiply': 0.4, 'when': 'I > 20000', 'until': 'I < 5000' }
                ]
              },
              'members': 8,
              'uncertain': [{ 'parameter': 'recoveryRate', 'distribution': 'uniform', 'min': 0.25, 'max': 0.25 }]
            }
            """;

        var reply = await Post("/ensemble", Request);

        Near.Equal(InfectiousAtEnd, reply.Numbers("bands/I/0.5")[^1], relative: 1e-6, absolute: 1e-3);
    }

    // Once tripped, the trigger ends all transmission, which leaves S where the peak has it: at N / R0.
    [Theory]
    [InlineData("I > level", -1e-6, true)]
    [InlineData("level < I", -1e-6, true)]
    [InlineData("I + Empty >= level", -1e-6, true)]
    [InlineData("I > level", 1e-6, false)]
    public async Task A_peak_that_barely_passes_a_level_trips_it_in_a_bundle(string when, double shareAbove, bool trips)
    {
        double level = Outbreaks.SirPeak(r0: 3, population: 1e6, firstInfectious: 10) * (1 + shareAbove);
        string request = $$"""
            {
              'simulation': {
                'definition': {
                  'compartments': ['Empty', 'S', 'I', 'R'],
                  'parameters': { 'beta': 0.3, 'gamma': 0.1, 'level': {{level}} },
                  'flows': [
                    { 'from': 'S', 'to': 'I', 'rate': 'beta * S * I / N' },
                    { 'from': 'I', 'to': 'R', 'rate': 'gamma * I' }
                  ]
                },
                'initial': { 'S': 999990, 'I': 10 },
                'interventions': [{ 'parameter': 'beta', 'set': 0, 'when': '{{when}}' }]
              },
              'members': 8,
              'uncertain': [{ 'parameter': 'gamma', 'distribution': 'uniform', 'min': 0.1, 'max': 0.1 }]
            }
            """;

        var reply = await Post("/ensemble", request);

        double shareLeft = reply.Numbers("bands/S/0.5")[^1] / 1e6;
        const double LeftByWholeEpidemic = 0.0595;
        Near.Equal(trips ? 1.0 / 3 : LeftByWholeEpidemic, shareLeft, relative: 0, absolute: 1e-3);
    }

    // With an odd count, the median is one member, and the last bundle is not full.
    [Theory]
    [InlineData(37)]
    [InlineData(1003)]
    public async Task Each_point_of_a_band_comes_from_the_same_member_in_narrow_and_wide_bundles(int members)
    {
        string request = $$"""
            {
              'simulation': {
                'model': 'sir', 'parameters': { 'transmissionRate': 0 }, 'initial': { 'S': 0, 'I': 1000 },
                'time': { 'end': 20 }
              },
              'members': {{members}},
              'uncertain': [{ 'parameter': 'recoveryRate', 'distribution': 'uniform', 'min': 0.1, 'max': 0.3 }]
            }
            """;

        var reply = await Post("/ensemble", request);

        double[] infectious = reply.Numbers("bands/I/0.5");
        double rate = Math.Log(infectious[0] / infectious[^1]) / 20;
        double[] decay = [.. Enumerable.Range(0, 21).Select(day => 1000 * Math.Exp(-rate * day))];
        Near.Equal(0.2, rate, relative: 0, absolute: 0.1 / members);
        Near.Series(decay, infectious, population: 1000);
        Near.Series([.. decay.Select(left => 1000 - left)], reply.Numbers("bands/R/0.5"), population: 1000);
    }
}
