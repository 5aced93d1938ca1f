using Grid.Analysis;
using Grid.Grains;
using Microsoft.AspNetCore.Http;

namespace Grid.Dashboard;

/// <summary>Reads query strings. Their names are those of the command's options.</summary>
internal static class Queries
{
    private const int MaxPage = 500;

    public static ViewQuery View(this HttpRequest request) => new(
        request.Word("metric"), request.Words("solver"), request.Words("problem"),
        [.. request.Words("n").Select(n => Integer("n", n, 1, int.MaxValue))],
        Selection.ParseSeeds(request.Word("seeds") ?? "instances"));

    public static CellQuery Cells(this HttpRequest request) =>
        new(
            request.View(),
            request.Word("status"),
            request.Word("sort")?.TrimStart('-'),
            Descending: request.Word("sort") is ['-', ..],
            Integer("offset", request.Word("offset") ?? "0", 0, int.MaxValue),
            Integer("limit", request.Word("limit") ?? "25", 1, MaxPage));

    private static string[] Words(this HttpRequest request, string key) =>
        [.. request.Query[key].OfType<string>().Where(word => word.Length > 0)];

    private static string? Word(this HttpRequest request, string key) => request.Words(key).LastOrDefault();

    private static int Integer(string key, string word, int least, int most) =>
        new TextNode(word, new("query")).AsInteger(key, least, most);
}
