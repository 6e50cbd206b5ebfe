using SirService.Proof;

// Starts its own services on loopback, prints Markdown tables, and exits with 1 if a promise is broken.
var parts = new Dictionary<string, Func<Task>>
{
    ["overload"] = Overload.RunAsync,
    ["limits"] = LimitChecks.RunAsync,
    ["jobs"] = JobChecks.RunAsync,
    ["fuzz"] = Fuzzing.RunAsync,
};
if (args.Except(parts.Keys).Any())
{
    await Console.Error.WriteLineAsync($"Choose some of: {string.Join(' ', parts.Keys)}");
    return 2;
}

string[] chosen = args.Length > 0 ? args : [.. parts.Keys];
foreach (string part in chosen)
    await parts[part]();
return Report.IsBroken ? 1 : 0;
