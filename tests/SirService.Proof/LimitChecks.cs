using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using static SirService.Proof.Calls;

namespace SirService.Proof;

/// <summary>Each limit at its default, under a 1 GB heap: a request at it, and one just past it.</summary>
internal static class LimitChecks
{
    private const string Uncertain =
        "'uncertain': [{'parameter': 'r0', 'distribution': 'uniform', 'min': 2, 'max': 3}]";

    private static readonly (string Name, string Route, int Limit, Func<int, HttpContent> Request)[] Cases =
    [
        ("JSON body, bytes", "/simulate", 4 << 20, size => Json("{'model': 'sir'}".PadRight(size))),
        ("file, bytes", "/series?value=casos&filter=lugar:lugar 7", 200 << 20, Csv),
        ("unpacked workbook, bytes", "/series?value=casos&filter=lugar:lugar 7", 500 << 20, Workbook),
        ("reported points", "/simulate", 200_000, points =>
            Json($"{{'model': 'sir', 'time': {{'end': {(points - 1) / 500.0}, 'step': 0.002}} }}")
        ),
        ("numbers in a reply", "/simulate", 5_000_000, numbers =>
            Json($"{{'definition': {Chain(47)}, 'time': {{'end': {((numbers + 49) / 50) - 1}e-3, 'step': 1e-3}} }}")
        ),
        ("fixed steps", "/simulate", 100_000_000, steps =>
            Json($"{{'model': 'sir', 'time': {{'end': {steps}e-6}}, 'solver': {{'method': 'euler', 'step': 1e-6}} }}")
        ),
        ("compartments", "/simulate", 2000, count => Json($"{{'definition': {Chain(count)} }}")),
        ("compartments times 200 groups", "/simulate", 2000, count =>
            Json($"{{'definition': {Chain((count + 199) / 200)}, {Groups(200)} }}")
        ),
        ("groups", "/simulate", 200, count =>
            Json($"{{'model': 'seir', 'parameters': {{'r0': 2}}, {Groups(count)} }}")
        ),
        ("expression length", "/simulate", 4000, length =>
            Decay(
                $"-x{string.Concat(Enumerable.Range(0, 330).Select(i => $"-x/(t+{1000 + i}.)"))}".PadRight(length - 2)
                    + "-0"
            )
        ),
        ("expression depth", "/simulate", 64, depth =>
            Decay($"0-{string.Concat(Enumerable.Repeat("sin(", depth))}x{new string(')', depth)}")
        ),
        ("interventions", "/simulate", 2000, count =>
            Json(
                $"{{'model': 'sir', 'interventions': [{List(count, i => $"{{'parameter': 'beta', 'multiply': 0.99, 'start': {i / 6.0}, 'end': {(i / 6.0) + 3} }}")}]}}"
            )
        ),
        ("event firings", "/simulate", 100_000, count =>
            Json(
                $"{{'model': 'sir', 'events': [{{'time': 1, 'every': 0.003, 'count': {count}, 'from': 'S', 'to': 'R', 'amount': 0.001}}]}}"
            )
        ),
        ("members", "/ensemble", 100_000, members => Json(Ensemble(members))),
        ("sweep runs", "/sweep", 100_000, runs => Json(Sweep(runs))),
        ("members in a job", "/jobs", 10_000_000, members =>
            Json($"{{'route': '/ensemble', 'request': {Ensemble(members)} }}")
        ),
        ("sweep runs in a job", "/jobs", 10_000_000, runs => Json($"{{'route': '/sweep', 'request': {Sweep(runs)} }}")),
    ];

    public static async Task RunAsync()
    {
        Report.Table("limit", "default", "at it", "one past it", "peak memory");
        foreach (var (name, route, limit, request) in Cases)
        {
            using var service = await ServiceProcess.StartAsync(OneGigabyteHeap);
            var past = await service.TimeAsync(route, request(limit + 1));
            var inside =
                route == "/jobs"
                    ? await WholeJob(service, request(limit))
                    : await service.TimeAsync(route, request(limit));
            Report.Row(
                inside.Status == 200 && past is { Status: 400 or 413, Milliseconds: < 1000 },
                name,
                $"{limit:N0}",
                $"{inside.Status} in {inside.Milliseconds / 1000:F1} s",
                $"{past.Status} in {past.Milliseconds:F0} ms",
                $"{service.PeakMegabytes():N0} MB"
            );
        }
    }

    private static async Task<Answer> WholeJob(ServiceProcess service, HttpContent request)
    {
        var clock = Stopwatch.StartNew();
        string job = await service.SubmitAsync(request);
        await service.UntilAsync(job);
        return await service.TimeAsync($"{job}/result") with { Milliseconds = clock.Elapsed.TotalMilliseconds };
    }

    private static string Ensemble(int members) =>
        $"{{'simulation': {{'model': 'sir'}}, 'members': {members}, {Uncertain} }}";

    private static string Sweep(int runs) =>
        $"{{'simulation': {{'model': 'sir'}}, 'axes': [{{'parameter': 'r0', 'from': 1, 'to': 4, 'count': {runs} }}]}}";

    private static StringContent Decay(string slope) =>
        Json(
            $"{{'definition': {{'compartments': ['x'], 'initial': {{'x': 1}}, 'equations': {{'x': '{slope}'}} }}, 'time': {{'end': 10}} }}"
        );

    // SIR with its recovered in a row of stages.
    private static string Chain(int compartments) =>
        $$"""
            {'compartments': ['S', 'I', {{List(compartments - 2, i =>
                $"'R{i}'"
            )}}], 'infected': ['I'], 'initial': {'S': 999, 'I': 1},
             'flows': [{'from': 'S', 'to': 'I', 'rate': '0.3 * S * contact(I)'}, {'from': 'I', 'to': 'R0', 'rate': '0.1 * I'},
              {{List(compartments - 3, i => $"{{'from': 'R{i}', 'to': 'R{i + 1}', 'rate': '0.2 * R{i}'}}")}}]}
            """;

    private static string Groups(int count) =>
        $$"""
            'groups': {'names': [{{List(count, i => $"'g{i}'")}}], 'population': [{{List(count, _ =>
                "1e5"
            )}}], 'initial': {'I': [{{List(count, i => i == 0 ? "10" : "0")}}]},
             'contacts': [{{List(count, i => $"[{List(count, j => $"{1.0 / (1 + Math.Pow(i - j, 2)):G3}")}]")}}]}
            """;

    private static IEnumerable<(string Place, string Date, int Cases)> Rows() =>
        Enumerable
            .Range(0, int.MaxValue)
            .Select(i => ($"lugar {i % 5570}", $"{new DateOnly(2020, 1, 1).AddDays(i / 5570):yyyy-MM-dd}", i % 97));

    private static ByteArrayContent Csv(int size) =>
        new(Filled(size, "lugar;data;casos\n", Rows().Select(row => $"{row.Place};{row.Date};{row.Cases}\n"), "\n"));

    private static ByteArrayContent Workbook(int size)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
            Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Row(string numbers, params string[] texts) =>
            $"<row>{string.Concat(texts.Select(text => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>"))}{numbers}</row>";

        // Wide enough to stay within Excel's million rows.
        string others = string.Concat(Enumerable.Repeat("<c><v>12345</v></c>", 21));
        var parts = new Dictionary<string, byte[]>
        {
            ["xl/workbook.xml"] = Encoding.UTF8.GetBytes(
                $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relations}\"><sheets><sheet name=\"casos\" sheetId=\"1\" r:id=\"a\"/></sheets></workbook>"
            ),
            ["xl/_rels/workbook.xml.rels"] = Encoding.UTF8.GetBytes(
                $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\"><Relationship Id=\"a\" Type=\"{Relations}/worksheet\" Target=\"sheet.xml\"/></Relationships>"
            ),
        };
        parts["xl/sheet.xml"] = Filled(
            size - parts.Values.Sum(part => part.Length),
            $"<worksheet xmlns=\"{Main}\"><sheetData>{Row("", ["lugar", "data", "casos", .. Enumerable.Range(0, 21).Select(i => $"outro {(char)('a' + i)}")])}",
            Rows().Select(row => Row($"<c><v>{row.Cases}</v></c>{others}", row.Place, row.Date)),
            "</sheetData></worksheet>"
        );

        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in parts)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return new(file.ToArray());
    }

    // As many rows as fit, then spaces up to the exact size.
    private static byte[] Filled(int size, string head, IEnumerable<string> rows, string tail)
    {
        byte[] bytes = new byte[size];
        Array.Fill(bytes, (byte)' ');
        int length = 0;
        foreach (
            string text in rows.Prepend(head).TakeWhile(text => length + text.Length + tail.Length <= size).Append(tail)
        )
            length += Encoding.ASCII.GetBytes(text, bytes.AsSpan(length));
        return bytes;
    }
}
