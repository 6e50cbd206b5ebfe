namespace SirService.Tests;

internal static class Installed
{
    // Debian keeps PostgreSQL's server programs off the path.
    private const string Postgres = "/usr/lib/postgresql";

    private static readonly string[] Folders =
    [
        .. Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator),
        .. (Directory.Exists(Postgres) ? Directory.GetDirectories(Postgres) : []).Select(version =>
            Path.Combine(version, "bin")
        ),
    ];

    /// <summary>The first of these programs on the path. Without one the test skips, or fails where REQUIRE_PROGRAMS is set.</summary>
    public static string Program(params string[] names)
    {
        string found = names
            .SelectMany(_ => Folders, (name, folder) => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        Skip.If(
            found is null && Environment.GetEnvironmentVariable("REQUIRE_PROGRAMS") is null,
            $"{names[0]} is not installed."
        );
        return found ?? throw new FileNotFoundException($"{names[0]} is not installed.");
    }
}
