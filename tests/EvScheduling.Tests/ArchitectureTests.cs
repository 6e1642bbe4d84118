using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EvScheduling.Tests;

public class ArchitectureTests
{
    private const string Top = ".";

    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>Each project's folders, in the order of the diagram in docs/architecture.md.</summary>
    [Theory]
    [InlineData(
        "EvScheduling",
        "Support Model Checking Time Routing Clustering Charging Queues Problem Objectives Optimization Results Power Dispatch . Scenarios"
    )]
    [InlineData(
        "EvScheduling.IO",
        "Files Tables Judging Osm Roads Stations Vehicles Sites Sessions Series Output Ocpp Report"
    )]
    [InlineData("EvScheduling.Cli", "Terminal Options Commands .")]
    public void A_folder_uses_only_the_folders_before_it(string project, string folders)
    {
        List<string> order = [.. folders.Split(' ')];

        var uses = UsesBetweenFolders(Path.Combine(Repository.Root, "src", project)).Distinct().ToList();

        uses.SelectMany(use => new[] { use.User, use.Used }).Distinct().Should().BeEquivalentTo(order);
        uses.Where(use => order.IndexOf(use.Used) > order.IndexOf(use.User)).Should().BeEmpty();
    }

    // Binds every name in the project's code to the file that declares it.
    private static IEnumerable<Use> UsesBetweenFolders(string project)
    {
        string FolderOf(SyntaxTree file) =>
            Path.GetRelativePath(project, file.FilePath).Split(Path.DirectorySeparatorChar) is [var folder, _, ..]
                ? folder
                : Top;

        var files = Directory
            .EnumerateFiles(project, "*.cs", SearchOption.AllDirectories)
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path))
            .Where(file => FolderOf(file) is not ("bin" or "obj"))
            .ToList();
        var framework = Directory
            .EnumerateFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System*.dll")
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create(
            "project",
            [.. files, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            framework
        );
        var uses =
            from file in files
            let model = compilation.GetSemanticModel(file)
            from name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let binding = model.GetSymbolInfo(name)
            let symbol = binding.Symbol ?? binding.CandidateSymbols.FirstOrDefault()
            where symbol is not (null or INamespaceSymbol)
            from location in symbol.Locations
            where location.IsInSource && FolderOf(location.SourceTree!) != FolderOf(file)
            select new Use(FolderOf(file), FolderOf(location.SourceTree!), symbol.Name);
        return uses;
    }

    private sealed record Use(string User, string Used, string Name);
}
