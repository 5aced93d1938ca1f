namespace Grid.Solvers;

/// <summary>A built-in method for one kind of problem. <c>Text</c> is its entry as written in the catalogue.</summary>
internal sealed record CatalogueMethod(string Id, ProblemKind Kind, Provenance Provenance, string Text, MapNode Definition);

/// <summary>
/// The built-in methods, which are written in the language of campaign files. An id may occur once for each kind.
/// </summary>
internal static class MethodCatalogue
{
    public static IReadOnlyList<CatalogueMethod> All { get; } =
    [
        .. Load("minimisation.yaml", ProblemKind.Minimisation),
        .. Load("equations.yaml", ProblemKind.Equations),
        .. Load("stochastic.yaml", ProblemKind.FiniteSum),
    ];

    public static IEnumerable<CatalogueMethod> Find(string id) =>
        All.Where(method => method.Id.Equals(id, StringComparison.OrdinalIgnoreCase));

    /// <summary>The ids of the methods that can take a kind of problem.</summary>
    public static IEnumerable<string> IdsFor(ProblemKind kind) => All
        .Where(method => method.Kind == kind || (kind == ProblemKind.FiniteSum && method.Kind == ProblemKind.Minimisation))
        .Select(method => method.Id);

    private static CatalogueMethod[] Load(string file, ProblemKind kind) =>
        Array.ConvertAll(CatalogueFile.Entries(typeof(MethodCatalogue).Assembly, file), text =>
        {
            var entry = CatalogueFile.Parse(text);
            return new CatalogueMethod(
                CatalogueFile.IdOf(text),
                kind,
                CatalogueFile.ProvenanceOf(entry),
                text.TrimEnd(),
                entry.Without("id", "source", "provenance", "note"));
        });
}
