using System.Reflection;
using System.Text.RegularExpressions;

namespace SirService.Tests;

/// <summary>Arrows point one way, between folders as between projects.</summary>
public class LayerTests
{
    [Fact]
    public void No_folder_comes_to_use_itself_by_way_of_others()
    {
        var inRings = UsesInRings(SourceTree.Uses);

        Assert.True(inRings.Count == 0, string.Join('\n', inRings));
    }

    [Fact]
    public void A_ring_of_three_is_found_and_what_only_leads_into_it_is_not()
    {
        FolderUse[] ring = [new("a", "b", ""), new("b", "c", ""), new("c", "a", "")];

        Assert.Equal(ring, UsesInRings([new("outside", "a", ""), .. ring, new("c", "below", "")]));
    }

    [Theory]
    [InlineData("SirService.Core/Library", "SirService.Core/Requests/Fit")]
    [InlineData("SirService.Core/Requests/Shared", "SirService.Core/Simulation")]
    [InlineData("SirService.Api/Features/Fit", "SirService.Api/Operations")]
    [InlineData("SirService.Jobs/Running", "SirService.Jobs/Storage")]
    public void Uses_that_are_known_to_exist_are_seen(string user, string used) =>
        Assert.Contains(SourceTree.Uses, use => use.From == user && use.To == used);

    [Theory]
    [InlineData("Core/(Common|Numerics|Expressions|Solvers|Models)", "Core/(Problems|Simulation|Analysis|Ensembles)")]
    [InlineData("Core/(?!Requests|Library)", "Core/(Requests|Library)")]
    [InlineData("Tables/Containers", "Tables/(Reading|Writing)")]
    [InlineData("Jobs", "Core/Requests/(?!Shared)")]
    [InlineData("Api/(Http|Operations|OpenApi)", "Api/(Features|Hosting)")]
    [InlineData("Api/(Http|Operations|OpenApi)", "Core/Requests/(?!Shared)")]
    [InlineData("Api/Features/", "Api/Features/(?!Shared)")]
    public void A_layer_does_not_use_what_lies_above_or_beside_it(string layer, string forbidden)
    {
        static bool IsIn(string folder, string pattern) => Regex.IsMatch(folder, $"^SirService.{pattern}");

        Assert.Contains(SourceTree.Files, file => IsIn(file.Folder, layer));
        Assert.Contains(SourceTree.Files, file => IsIn(file.Folder, forbidden));
        Assert.DoesNotContain(SourceTree.Uses, use => IsIn(use.From, layer) && IsIn(use.To, forbidden));
    }

    [Theory]
    [InlineData("SirService.Core", "Microsoft.AspNetCore|SirService|CsvHelper|ExcelDataReader|DocumentFormat")]
    [InlineData("SirService.Tables", "Microsoft.AspNetCore|SirService.Jobs")]
    [InlineData("SirService.Jobs", "Microsoft.AspNetCore|SirService.Tables")]
    public void A_project_does_not_refer_to(string project, string forbidden) =>
        Assert.DoesNotContain(Assembly.Load(project).GetReferencedAssemblies(), other =>
            Regex.IsMatch(other.Name, forbidden)
        );

    private static List<FolderUse> UsesInRings(IReadOnlyList<FolderUse> uses)
    {
        var usedBy = uses.ToLookup(use => use.From, use => use.To);

        bool LeadsTo(string from, string goal, HashSet<string> visited) =>
            from == goal || (visited.Add(from) && usedBy[from].Any(next => LeadsTo(next, goal, visited)));

        return [.. uses.Where(use => LeadsTo(use.To, use.From, visited: []))];
    }
}
