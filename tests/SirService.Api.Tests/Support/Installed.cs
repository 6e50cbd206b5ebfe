namespace SirService.Tests;

/// <summary>What a test needs of the machine. Call these from a skippable test.</summary>
internal static class Installed
{
    // Debian keeps PostgreSQL's server programs off the path, in a folder for each version.
    private const string DebianPostgres = "/usr/lib/postgresql";

    private static readonly string[] Folders = [.. FoldersOnThePath(), .. DebianPostgresFolders()];

    /// <summary>
    /// The path of the first of these programs that is installed. Without one the test skips, or fails where
    /// REQUIRE_PROGRAMS is set.
    /// </summary>
    public static string Program(params string[] names)
    {
        string found = names.SelectMany(PossiblePaths).FirstOrDefault(File.Exists);
        if (found is not null)
            return found;

        string reason = $"{names[0]} is not installed.";
        bool isRequired = Environment.GetEnvironmentVariable("REQUIRE_PROGRAMS") is not null;
        Skip.IfNot(isRequired, reason);
        throw new FileNotFoundException(reason);
    }

    /// <summary>Skips the test on Windows.</summary>
    /// <param name="reason">A sentence that says what the test uses, such as "It sends SIGTERM."</param>
    public static void RequirePosix(string reason) =>
        Skip.If(OperatingSystem.IsWindows(), $"This test needs a POSIX system. {reason}");

    private static IEnumerable<string> PossiblePaths(string name)
    {
        string file = OperatingSystem.IsWindows() ? $"{name}.exe" : name;
        return Folders.Select(folder => Path.Combine(folder, file));
    }

    private static string[] FoldersOnThePath() => Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator);

    private static IEnumerable<string> DebianPostgresFolders()
    {
        if (!Directory.Exists(DebianPostgres))
            return [];
        return Directory.GetDirectories(DebianPostgres).Select(version => Path.Combine(version, "bin"));
    }
}
