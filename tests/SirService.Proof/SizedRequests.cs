using static SirService.Proof.Calls;
using static SirService.Proof.JsonLists;

namespace SirService.Proof;

/// <summary>Requests that are as large as asked in one respect.</summary>
internal static class SizedRequests
{
    public static HttpContent Padded(int bytes) => Json("{'model': 'sir'}".PadRight(bytes));

    public static HttpContent Points(int count)
    {
        double end = (count - 1) / 500.0;
        return Json($$"""{'model': 'sir', 'time': {'end': {{end}}, 'step': 0.002} }""");
    }

    public static HttpContent ReplyNumbers(int count)
    {
        // The time, the incidence and Rt are reported beside the compartments.
        const int Columns = 50;
        string definition = ChainDefinition(compartments: Columns - 3);
        int points = DivideRoundingUp(count, Columns);
        return Json($$"""{'definition': {{definition}}, 'time': {'end': {{points - 1}}e-3, 'step': 1e-3} }""");
    }

    public static HttpContent FixedSteps(int count) =>
        Json($$"""{'model': 'sir', 'time': {'end': {{count}}e-6}, 'solver': {'method': 'euler', 'step': 1e-6} }""");

    public static HttpContent Compartments(int count) => Json($$"""{'definition': {{ChainDefinition(count)}} }""");

    public static HttpContent CompartmentsOver200Groups(int count)
    {
        const int GroupCount = 200;
        string definition = ChainDefinition(DivideRoundingUp(count, GroupCount));
        return Json($$"""{'definition': {{definition}}, 'groups': {{NeighbouringGroups(GroupCount)}} }""");
    }

    public static HttpContent Groups(int count) =>
        Json($$"""{'model': 'seir', 'parameters': {'r0': 2}, 'groups': {{NeighbouringGroups(count)}} }""");

    public static HttpContent ExpressionLength(int characters)
    {
        // These fill nearly all of the 4,000 characters allowed. A last term keeps the padding inside the expression.
        const int Terms = 330;
        const string LastTerm = "-0";
        string terms = string.Concat(Enumerable.Range(1000, Terms).Select(offset => $"-x/(t+{offset}.)"));
        return OneEquation($"-x{terms}".PadRight(characters - LastTerm.Length) + LastTerm);
    }

    public static HttpContent ExpressionDepth(int depth)
    {
        string opening = string.Concat(Enumerable.Repeat("sin(", depth));
        string closing = new(')', depth);
        return OneEquation($"0-{opening}x{closing}");
    }

    public static HttpContent Interventions(int count)
    {
        static string Lasting3Days(double start) =>
            $$"""{'parameter': 'beta', 'multiply': 0.99, 'start': {{start}}, 'end': {{start + 3}} }""";

        string interventions = List(count, i => Lasting3Days(start: i / 6.0));
        return Json($$"""{'model': 'sir', 'interventions': [{{interventions}}]}""");
    }

    public static HttpContent EventFirings(int count)
    {
        string repeated = $$"""
            {'time': 1, 'every': 0.003, 'count': {{count}}, 'from': 'S', 'to': 'R', 'amount': 0.001}
            """;
        return Json($$"""{'model': 'sir', 'events': [{{repeated}}]}""");
    }

    public static HttpContent Stages(int compartments) =>
        Json($$"""{'model': 'sir', 'stages': {'I': {{compartments - 2}} } }""");

    public static HttpContent TableRows(int count) => WithTables(Table(count, lastTime: 365));

    public static HttpContent Tables(int count) => WithTables(List(count, _ => Table(rows: 2, lastTime: 365)));

    public static HttpContent Settings(int count)
    {
        string settings = List(count, i => $"'s{i}': [[2, 1], [1, 2]]");
        string groups = $$"""{'names': ['a', 'b'], 'population': [1e5, 1e5], 'settings': { {{settings}} } }""";
        return Json($$"""{'model': 'sir', 'parameters': {'r0': 2}, 'groups': {{groups}} }""");
    }

    public static HttpContent Thresholds(int count)
    {
        string thresholds = List(count, i => $$"""{'series': 'I', 'value': {{i + 2}} }""");
        return Json($$"""{'model': 'sir', 'thresholds': [{{thresholds}}]}""");
    }

    public static HttpContent Scenarios(int count)
    {
        string scenarios = List(count, i => $$"""{'name': 's{{i}}', 'parameters': {'r0': {{1000 + i}}e-3} }""");
        return Json($$"""{'simulation': {'model': 'sir'}, 'scenarios': [{{scenarios}}]}""");
    }

    public static HttpContent JobItems(int count)
    {
        string requests = List(count, _ => "{'model': 'sir', 'time': {'end': 1}}");
        return Json($$"""{'route': '/simulate', 'requests': [{{requests}}]}""");
    }

    public static HttpContent Ensemble(int members) => Json(EnsembleText(members));

    public static HttpContent Sweep(int runs) => Json(SweepText(runs));

    public static HttpContent EnsembleJob(int members) => Job("/ensemble", EnsembleText(members));

    public static HttpContent SweepJob(int runs) => Job("/sweep", SweepText(runs));

    private static StringContent WithTables(string tables) => Json($$"""{'model': 'sir', 'tables': [{{tables}}]}""");

    private static string Table(int rows, double lastTime)
    {
        string times = List(rows, row => $"{row * lastTime / rows:F4}");
        string factors = List(rows, row => row % 2 == 0 ? "1" : "0.999");
        return $$"""{'parameter': 'beta', 'times': [{{times}}], 'multiply': [{{factors}}]}""";
    }

    private static StringContent Job(string route, string request) =>
        Json($$"""{'route': '{{route}}', 'request': {{request}} }""");

    private static string EnsembleText(int members) =>
        $$"""
            {'simulation': {'model': 'sir'}, 'members': {{members}},
             'uncertain': [{'parameter': 'r0', 'distribution': 'uniform', 'min': 2, 'max': 3}]}
            """;

    private static string SweepText(int runs) =>
        $$"""{'simulation': {'model': 'sir'}, 'axes': [{'parameter': 'r0', 'from': 1, 'to': 4, 'count': {{runs}} }]}""";

    private static StringContent OneEquation(string slope)
    {
        string definition = $$"""{'compartments': ['x'], 'initial': {'x': 1}, 'equations': {'x': '{{slope}}'} }""";
        return Json($$"""{'definition': {{definition}}, 'time': {'end': 10} }""");
    }

    /// <summary>SIR with its recovered in a row of stages.</summary>
    private static string ChainDefinition(int compartments)
    {
        int stages = compartments - 2;
        string names = List(stages, i => $"'R{i}'");
        string flows = List(stages - 1, i => $$"""{'from': 'R{{i}}', 'to': 'R{{i + 1}}', 'rate': '0.2 * R{{i}}'}""");
        return $$"""
            {'compartments': ['S', 'I', {{names}}], 'infected': ['I'], 'initial': {'S': 999, 'I': 1},
             'flows': [{'from': 'S', 'to': 'I', 'rate': '0.3 * S * contact(I)'},
                       {'from': 'I', 'to': 'R0', 'rate': '0.1 * I'},
                       {{flows}}]}
            """;
    }

    /// <summary>Groups of one size that mix mostly with their neighbours. Only the first starts with cases.</summary>
    private static string NeighbouringGroups(int count)
    {
        static double Contact(int distance) => 1.0 / (1 + Math.Pow(distance, 2));
        string ContactsOf(int group) => List(count, other => $"{Contact(group - other):G3}");

        string names = List(count, group => $"'g{group}'");
        string sizes = List(count, _ => "1e5");
        string infectious = List(count, group => group == 0 ? "10" : "0");
        string contacts = List(count, group => $"[{ContactsOf(group)}]");
        return $$"""
            {'names': [{{names}}], 'population': [{{sizes}}], 'initial': {'I': [{{infectious}}]},
             'contacts': [{{contacts}}]}
            """;
    }

    private static int DivideRoundingUp(int count, int divisor) => (count + divisor - 1) / divisor;
}
