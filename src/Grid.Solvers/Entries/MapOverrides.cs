namespace Grid.Solvers;

internal static class MapOverrides
{
    /// <summary>The map with the entries of <paramref name="overrides"/> added, or put in place of its own.</summary>
    public static MapNode With(this MapNode map, MapNode overrides) =>
        overrides with { Entries = [.. map.Without([.. overrides.Keys()]).Entries, .. overrides.Entries] };

    public static MapNode With(this MapNode map, string key, Node value) =>
        map with { Entries = [.. map.Without(key).Entries, (new TextNode(key, value.Location), value)] };

    public static IEnumerable<string> Keys(this MapNode? map) => map?.Entries.Select(entry => entry.Key.Text) ?? [];
}
