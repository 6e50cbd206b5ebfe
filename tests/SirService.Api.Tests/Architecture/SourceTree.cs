using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace SirService.Tests;

/// <summary>A C# file under src/. Its folder is a path such as <c>SirService.Core/Solvers</c>.</summary>
internal sealed record SourceFile(string Folder, string Name, string Text);

/// <summary>One folder's use of another, with a pair of types that shows it.</summary>
internal sealed record FolderUse(string From, string To, string Example);

/// <summary>
/// The source files, and which folder uses which. Public types share one namespace wherever they lie, so a type's
/// folder is taken from its file.
/// </summary>
internal static partial class SourceTree
{
    public static IReadOnlyList<SourceFile> Files { get; } = ReadFiles();

    public static IReadOnlyList<FolderUse> Uses { get; } = FindUses();

    private static List<SourceFile> ReadFiles()
    {
        string source = Path.Combine(Root, "src");
        List<SourceFile> files = [];
        foreach (string path in Directory.EnumerateFiles(source, "*.cs", SearchOption.AllDirectories))
        {
            string[] folders = Path.GetRelativePath(source, Path.GetDirectoryName(path))
                .Split(Path.DirectorySeparatorChar);
            if (folders is not [_, "bin" or "obj", ..])
                files.Add(new(string.Join('/', folders), Path.GetFileName(path), File.ReadAllText(path)));
        }

        return files;
    }

    private static List<FolderUse> FindUses()
    {
        var foldersByType = FoldersByType();
        string FolderOf(IType type) => foldersByType.GetValueOrDefault(OutermostName().Match(type.FullName).Value);

        string[] projects = [.. Files.Select(file => file.Folder.Split('/')[0]).Distinct()];
        var compiled = new ArchLoader().LoadAssemblies([.. projects.Select(System.Reflection.Assembly.Load)]).Build();
        var uses =
            from type in compiled.Types
            from dependency in type.Dependencies
            where dependency.Target is not GenericParameter
            let user = FolderOf(type)
            let used = FolderOf(dependency.Target)
            where user is not null && used is not null && user != used
            select new FolderUse(user, used, $"{type.Name} uses {dependency.Target.Name}");
        return [.. uses.DistinctBy(use => (use.From, use.To))];
    }

    private static Dictionary<string, string> FoldersByType()
    {
        Dictionary<string, string> folders = [];
        foreach (var file in Files)
        {
            string space = Namespace().Match(file.Text).Groups[1].Value;
            foreach (Match declaration in TopLevelType().Matches(file.Text))
                folders[$"{space}.{declaration.Groups[1].Value}"] = file.Folder;
        }

        return folders;
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(?:internal|public) (?:[a-z]+ )*(?:class|record|struct|enum|interface|delegate \S+) (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex TopLevelType();

    // Up to the mark of a generic or a nested type.
    [GeneratedRegex(@"^[\w.]+")]
    private static partial Regex OutermostName();
}
