namespace SirService.Tests;

internal static class Installed
{
    /// <summary>The first of these programs on the path. Without one the test skips, or fails where REQUIRE_PROGRAMS is set.</summary>
    public static string Program(params string[] names)
    {
        string found = names.SelectMany(_ => Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator), (name, folder) => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Skip.If(found is null && Environment.GetEnvironmentVariable("REQUIRE_PROGRAMS") is null, $"{names[0]} is not installed.");
        return found ?? throw new FileNotFoundException($"{names[0]} is not installed.");
    }
}
