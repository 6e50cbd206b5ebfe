using SirService.Proof;

// Starts its own services on loopback, prints Markdown tables, and exits with 1 if a promise is broken.
// A colon narrows a part: limits:gzip runs the rows with that word, and fuzz:5000 the first cases.
var parts = new Dictionary<string, Func<string, Task>>
{
    ["overload"] = Overload.RunAsync,
    ["limits"] = LimitChecks.RunAsync,
    ["jobs"] = _ => JobChecks.RunAsync(),
    ["fuzz"] = Fuzzing.RunAsync,
};
string[] asked = args.Length > 0 ? args : [.. parts.Keys];
string[][] chosen = Array.ConvertAll(asked, argument => argument.Split(':', 2));
if (!chosen.All(words => parts.ContainsKey(words[0])))
{
    await Console.Error.WriteLineAsync($"Choose some of: {string.Join(' ', parts.Keys)}");
    return 2;
}

foreach (string[] words in chosen)
    await parts[words[0]](words.ElementAtOrDefault(1));
return Report.IsBroken ? 1 : 0;
