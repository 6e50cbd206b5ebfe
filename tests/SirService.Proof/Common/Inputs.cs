using System.IO.Compression;
using System.Text;

namespace SirService.Tests;

/// <summary>Makes expressions, files and requests: sound ones, and sound ones with a few things changed.</summary>
internal sealed class Inputs(ILookup<string, string> examples, byte[] workbook)
{
    private static readonly Dictionary<string, string> WithFile = new()
    {
        ["/forecast"] = """{"population": 100000, "horizon": 3}""",
        ["/rt"] = """{"serialInterval": {"mean": 5, "sd": 2}, "window": 2}""",
        ["/growth"] = "{}",
        ["/fit"] =
            """{"simulation": {"model": "sir", "population": 100000}, "observations": [{"target": "incidence", "measure": "count"}], "estimate": [{"parameter": "r0"}]}""",
        ["/jobs"] = """{"route": "/forecast", "each": {"column": "lugar", "populationColumn": "habitantes"}}""",
    };

    /// <summary>Starts from the service's own examples, and a workbook that it wrote.</summary>
    public static async Task<Inputs> FromAsync(HttpClient client)
    {
        using var workbook = await client.PostAsync(
            "/simulate?format=xlsx",
            new StringContent("""{"model": "sir", "time": {"end": 20, "startDate": "2024-01-01"}}""")
        );
        var examples = JsonNode
            .Parse(await client.GetStringAsync("/examples"))
            .AsArray()
            .ToLookup(example => (string)example["route"], example => example["request"].ToJsonString());
        return new(examples, await workbook.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync());
    }

    public (string Kind, string Route, HttpContent Content) Make(Random random) =>
        random.Next(100) switch
        {
            < 25 => Expression(random),
            < 55 => File(random),
            < 57 => ("/jobs", "/jobs", Job(random)),
            _ => Request(random),
        };

    private static string Term(Random random, int depth) =>
        random.Next(depth == 0 ? 2 : 8) switch
        {
            0 => random.Pick("S", "I", "R", "N", "t", "b", "I", "S"),
            1 => random.Pick("0", "1", "2", "0.1", "1e-9", "1e300", ".5", "pi"),
            2 => $"{random.Pick("exp", "log", "sqrt", "abs", "sin", "cos", "contact", "-")}({Term(random, depth - 1)})",
            3 => $"{random.Pick("min", "max")}({Term(random, depth - 1)}, {Term(random, depth - 1)})",
            4 => $"if({Condition(random, depth - 1)}, {Term(random, depth - 1)}, {Term(random, depth - 1)})",
            _ => $"({Term(random, depth - 1)} {random.Pick("+", "-", "*", "*", "/", "^")} {Term(random, depth - 1)})",
        };

    private static string Condition(Random random, int depth) =>
        $"{Term(random, depth)} {random.Pick("<", ">", "<=", ">=")} {Term(random, 0)}{(random.Next(5) == 0 ? $" {random.Pick("and", "or")} {Condition(random, 0)}" : "")}";

    private static (string, string, HttpContent) Expression(Random random)
    {
        string Damaged(string text) => random.Next(3) == 0 ? Mutations.Text(text, random) : text;

        var request = JsonNode.Parse(
            """
            {"definition": {"compartments": ["S", "I", "R"], "infected": ["I"], "parameters": {"b": 0.3}, "initial": {"S": 99, "I": 1},
              "flows": [{"from": "S", "to": "I", "rate": "b * S * I / N"}, {"from": "I", "to": "R", "rate": "I / 7"}]}, "time": {"end": 20}}
            """
        );
        var (definition, term) = (request["definition"].AsObject(), Damaged(Term(random, random.Next(1, 5))));
        switch (random.Next(4))
        {
            case 0:
                request["interventions"] = new JsonArray(
                    new JsonObject
                    {
                        ["parameter"] = "b",
                        ["multiply"] = 0.5,
                        ["when"] = Damaged(Condition(random, 2)),
                        ["until"] = Condition(random, 1),
                    }
                );
                break;
            case 1:
                definition.Remove("flows");
                definition["equations"] = new JsonObject
                {
                    ["S"] = "-b * S * I / N",
                    ["I"] = "b * S * I / N - I / 7",
                    ["R"] = term,
                };
                break;
            default:
                var flow = definition["flows"][random.Next(2)];
                flow["rate"] = $"{flow["rate"]} * {term}";
                break;
        }

        return random.Next(5) == 0
            ? ("expressions", "/models/validate", new StringContent(definition.ToJsonString()))
            : ("expressions", "/simulate", new StringContent(request.ToJsonString()));
    }

    private static byte[] Delimited(Random random)
    {
        string separator = random.Pick(";", ",", "\t", "|"),
            date = random.Pick("yyyy-MM-dd", "dd/MM/yyyy", "M/d/yy", "MMM yyyy", "yyyyMMdd", "dd.MM.yyyy HH:mm");
        var (first, step, count) = (
            new DateTime(random.Pick(2020, 2023, 1950), 1, 1).AddDays(random.Next(365)),
            date == "MMM yyyy" ? 31 : random.Pick(1, 1, 7, -1),
            random.Next(1, 30)
        );
        string[] periods =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                    step == 7 && count % 2 == 0 ? $"Semana {i + 1}" : first.AddDays(i * step).ToString(date, null)
                ),
        ];
        string Value() =>
            random.Next(12) > 0 ? $"{random.Next(200)}" : random.Pick("", "-", "NA", "1.200", "\"1,5\"", "-3", "1e3");

        IEnumerable<string[]> rows =
            random.Next(3) == 0
                ?
                [
                    ["lugar", "habitantes", .. periods, "Total"],
                    .. ((string[])["Natal", "Caicó"]).Select(place =>
                        (string[])[place, "50000", .. periods.Select(_ => Value()), "9"]
                    ),
                ]
                :
                [
                    ["lugar", "habitantes", "data", "I"],
                    .. periods.SelectMany(period =>
                        (string[][])
                            [
                                ["Natal", "50000", period, Value()],
                                ["Caicó", "9000", period, Value()],
                            ]
                    ),
                ];
        string text =
            random.Pick("", "Casos em 2024\n\n", $"sep={separator}\n")
            + string.Join(random.Pick("\n", "\r\n", "\r"), rows.Select(row => string.Join(separator, row)))
            + random.Pick("", "\nFonte: inventada");
        var encoding = random.Pick(Encoding.UTF8, Encoding.UTF8, Encoding.Latin1, Encoding.Unicode);
        return [.. encoding.Preamble, .. encoding.GetBytes(random.Next(2) == 0 ? Mutations.Text(text, random) : text)];
    }

    // Damage inside the archive reaches further than damage to it.
    private byte[] Workbook(Random random)
    {
        using var file = new MemoryStream();
        using (
            ZipArchive source = new(new MemoryStream(workbook)),
                copy = new(file, ZipArchiveMode.Create)
        )
        {
            foreach (var entry in source.Entries)
            {
                string xml = new StreamReader(entry.Open()).ReadToEnd();
                using var writer = new StreamWriter(copy.CreateEntry(entry.FullName).Open());
                writer.Write(random.Next(5) == 0 ? Mutations.Text(xml, random) : xml);
            }
        }

        return file.ToArray();
    }

    private (string, string, HttpContent) File(Random random)
    {
        bool isWorkbook = random.Next(5) == 0;
        byte[] file = isWorkbook ? Workbook(random) : Delimited(random);
        if (random.Next(5) == 0)
            file = Mutations.Bytes(file, random);

        string route = random.Next(8) == 0 ? random.Pick([.. WithFile.Keys]) : "/series",
            kind = isWorkbook ? "workbooks" : "text files";
        string query =
            (
                isWorkbook ? "?value=I&sheet=Series"
                : route == "/jobs" ? "?"
                : random.Pick("?filter=lugar:natal", "?filter=lugar:natal&value=I", "?duplicates=sum&value=I")
            )
            + random.Pick(
                "",
                "",
                "",
                "&cumulative=true",
                "&dateOrder=dmy",
                "&locale=pt-BR",
                "&year=2024",
                "&date=1",
                "&date=habitantes"
            );
        return route == "/series"
            ? (kind, route + query, new ByteArrayContent(file))
            : (
                kind,
                route + query,
                new MultipartFormDataContent("part")
                {
                    { new ByteArrayContent(file), "file", "casos" },
                    { new StringContent(WithFile[route]), "request" },
                }
            );
    }

    private JsonNode Example(string route, Random random)
    {
        var request = JsonNode.Parse(random.Pick([.. examples[route]]));
        if (request["members"] is not null)
            request["members"] = 16;
        return request;
    }

    private (string, string, HttpContent) Request(Random random)
    {
        string route = random.Pick([.. examples.Select(each => each.Key)]),
            body = Mutations.Json(Example(route, random), random).ToJsonString();
        string query =
            random.Next(5) == 0
                ? random.Pick(
                    "?format=csv&locale=pt-BR",
                    "?format=svg",
                    "?format=svg&scale=log",
                    "?format=svg&phase=S,I",
                    "?format=xlsx"
                )
                : "";
        return (
            route,
            route + query,
            random.Next(10) == 0
                ? new ByteArrayContent(Mutations.Bytes(Encoding.UTF8.GetBytes(body), random))
                : new StringContent(body)
        );
    }

    private StringContent Job(Random random)
    {
        string route = random.Pick([.. examples.Select(each => each.Key)]);
        var job =
            random.Next(2) == 0
                ? new JsonObject { ["route"] = route, ["request"] = Example(route, random) }
                : new JsonObject
                {
                    ["route"] = route,
                    ["requests"] = new JsonArray(
                        Mutations.Json(Example(route, random), random),
                        Example(route, random)
                    ),
                };
        return new(Mutations.Json(job, random).ToJsonString());
    }
}
