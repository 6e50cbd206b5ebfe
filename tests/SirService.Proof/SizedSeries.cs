using static SirService.Proof.Calls;
using static SirService.Proof.JsonLists;

namespace SirService.Proof;

/// <summary>Requests about daily counts that are as large as asked in one respect.</summary>
internal static class SizedSeries
{
    private const int UsualDays = 60;
    private const string Simulation = "'simulation': {'model': 'sirs', 'population': 1e7}";

    public static HttpContent Counts(int days) =>
        Json($$"""{'series': { {{Values(days)}} }, 'serialInterval': {'mean': 5, 'sd': 2} }""");

    public static HttpContent SerialInterval(int days)
    {
        string probabilities = List(days, day => day == 0 ? "0" : $"{1.0 / (days - 1)}");
        return Json(
            $$"""{'series': { {{Values(days)}} }, 'serialInterval': {'probabilities': [{{probabilities}}]} }"""
        );
    }

    public static HttpContent ForecastHorizon(int days) =>
        Json($$"""{'series': { {{Values(UsualDays)}} }, 'population': 1e7, 'horizon': {{days}} }""");

    public static HttpContent FitHorizon(int days) =>
        Observing(Observation(UsualDays), $"'estimate': [{{'parameter': 'r0'}}], 'horizon': {days}");

    public static HttpContent ProjectionHorizon(int days) => Observing(Observation(UsualDays), $"'horizon': {days}");

    public static HttpContent ProjectionDays(int days) => Observing(Observation(days - 28), "'horizon': 28");

    public static HttpContent ProjectionObservations(int count) =>
        Observing(List(count, _ => Observation(UsualDays)), "'horizon': 28");

    public static HttpContent ProjectionQuantiles(int count) =>
        Observing(Observation(UsualDays), $"'quantiles': [{List(count, i => $"{i / (count - 1.0)}")}]");

    public static HttpContent ProjectionMembers(int count) => Observing(Observation(UsualDays), $"'members': {count}");

    private static StringContent Observing(string observations, string rest) =>
        Json($$"""{ {{Simulation}}, 'observations': [{{observations}}], {{rest}} }""");

    private static string Observation(int days) =>
        $$"""{'target': 'incidence', 'measure': 'count', {{Values(days)}} }""";

    // Slow waves, with a little noise.
    private static string Values(int days)
    {
        static string Count(int day) => $"{200 + (100 * Math.Sin(day / 58.0)) + (day * 7 % 23):F0}";

        return $"'times': [{List(days, day => $"{day + 1}")}], 'values': [{List(days, Count)}]";
    }
}
