using System.Reflection;
using System.Runtime.Loader;
using Grid.Problems;
using Grid.Solvers;

namespace Grid.Campaigns;

/// <summary>Solvers and problems written in C#. Only a command line loads them: a campaign can name them, and no more.</summary>
internal sealed record Plugins(
    IReadOnlyList<(CustomSolver Solver, string ContentHash)> Solvers,
    IReadOnlyList<(CustomProblem Problem, string ContentHash)> Problems)
{
    private const long MaxBytes = 256 << 20;

    public static Plugins None { get; } = new([], []);

    public static Plugins Load(IEnumerable<string> paths)
    {
        var found = paths.Distinct().SelectMany(Instantiate).ToList();
        var plugins = new Plugins(
            [.. found.Where(item => item.Instance is CustomSolver).Select(item => ((CustomSolver)item.Instance, item.Hash))],
            [.. found.Where(item => item.Instance is CustomProblem).Select(item => ((CustomProblem)item.Instance, item.Hash))]);
        RefuseClashes(plugins.Solvers.Select(item => item.Solver.Name), name => MethodCatalogue.All.Any(
            method => method.Id.Equals(name, StringComparison.OrdinalIgnoreCase)));
        RefuseClashes(plugins.Problems.Select(item => item.Problem.Name), name => ProblemCatalogue.Find(name) is not null);
        return plugins;
    }

    private static void RefuseClashes(IEnumerable<string> names, Func<string, bool> isBuiltIn)
    {
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        if (names.FirstOrDefault(name => !seen.Add(name) || isBuiltIn(name)) is { } taken)
            throw new InputException($"A plugin defines '{taken}', but that name is taken. Rename it.");
    }

    private static List<(object Instance, string Hash)> Instantiate(string path)
    {
        // The bytes that are hashed are the bytes that run, even if the file is rebuilt meanwhile.
        var content = TextFile.ReadBytes(path, MaxBytes);
        var context = new AssemblyLoadContext(path);
        context.Resolving += (_, name) =>
            Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, $"{name.Name}.dll") is var beside && File.Exists(beside)
                ? context.LoadFromAssemblyPath(beside)
                : null;
        try
        {
            List<(object, string)> instances =
            [
                .. context
                    .LoadFromStream(new MemoryStream(content))
                    .GetExportedTypes()
                    .Where(type =>
                        !type.IsAbstract && (type.IsSubclassOf(typeof(CustomSolver)) || type.IsSubclassOf(typeof(CustomProblem))))
                    .Select(type => (Activator.CreateInstance(type)!, CellKey.Hash(content))),
            ];
            return instances.Count > 0
                ? instances
                : throw new Location(path).Error("this plugin has no public class derived from CustomSolver or CustomProblem.");
        }
        catch (BadImageFormatException)
        {
            throw new Location(path).Error("this is not a .NET assembly. Give --plugin the .dll that 'dotnet build' made.");
        }
        catch (Exception e) when (e is TargetInvocationException or MissingMemberException or TypeLoadException or IOException)
        {
            throw new Location(path).Error($"the plugin cannot be loaded: {(e.InnerException ?? e).Message}");
        }
    }
}
