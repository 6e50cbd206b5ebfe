namespace SirService.Tests;

/// <summary>Counts and line lists in every container, sound or damaged, for every route that takes a file.</summary>
/// <param name="workbook">One that the service wrote, which has styles, shared texts and several sheets.</param>
internal sealed class FileCases(byte[] workbook)
{
    private const string Simulation = """ "simulation": {"model": "sir", "population": 100000} """;
    private const string Observations = """ "observations": [{"target": "incidence", "measure": "count"}] """;

    private static readonly Dictionary<string, string> RequestByRoute = new()
    {
        ["/forecast"] = """{"population": 100000, "horizon": 3}""",
        ["/rt"] = """{"serialInterval": {"mean": 5, "sd": 2}, "window": 2}""",
        ["/growth"] = "{}",
        ["/nowcast"] = "{}",
        ["/fit"] = $$"""{ {{Simulation}}, {{Observations}}, "estimate": [{"parameter": "r0"}] }""",
        ["/project"] = $$"""{ {{Simulation}}, {{Observations}}, "members": 16, "horizon": 3 }""",
    };

    public FuzzCase Make(Random random)
    {
        string route = random.OneIn(2)
            ? random.Pick([.. RequestByRoute.Keys, "/jobs"])
            : random.Pick("/series", "/describe");
        string work = route == "/jobs" ? random.Pick("/forecast", "/rt", "/growth", "/nowcast", "/project") : route;
        bool isLineList = work == "/nowcast" || random.OneIn(3);
        var table = isLineList ? LineLists.Make(random, needsReports: work == "/nowcast") : CountTables.Make(random);

        string container = random.OneIn(5) ? "text" : random.Pick(FuzzContainers.Names);
        byte[] file = FuzzContainers.Write(container, table.Rows, random);
        if (container == "xlsx" && !isLineList && random.OneIn(2))
            (file, table) = (workbook, table with { Options = "value=I&sheet=Series", OnePlace = "" });
        if (container is "xlsx" or "ods" && random.OneIn(2))
            file = FileDamage.InsideWorkbook(file, random);
        else if (random.OneIn(route is "/series" or "/describe" ? 2 : 6))
            file = FileDamage.Apply(file, random);

        // A job takes each place in turn.
        string query = route == "/jobs" ? table.Options : $"{table.Options}&{table.OnePlace}";
        string request = route == "/jobs" ? Job(work, table) : RequestByRoute.GetValueOrDefault(route);
        string[] kinds =
        [
            $"{route}, with a file",
            $"file: {container}",
            isLineList ? "line lists" : "tables of counts",
        ];
        return new FuzzCase(kinds, $"{route}?{query}", Content(file, request, random));
    }

    private static string Job(string route, FuzzTable table) =>
        $$"""{"route": "{{route}}", "request": {{RequestByRoute[route]}}, "each": {{table.Each}} }""";

    private static HttpContent Content(byte[] file, string request, Random random)
    {
        if (request is null && !random.OneIn(4))
            return new ByteArrayContent(file);

        var form = new MultipartFormDataContent(boundary: "part") { { new ByteArrayContent(file), "file", "casos" } };
        if (request is null)
            return form;

        if (random.OneIn(6))
            request = JsonMutations.Mutate(JsonNode.Parse(request), random).ToJsonString();
        form.Add(new StringContent(request), "request");
        return form;
    }
}
