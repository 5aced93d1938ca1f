using Grid.Problems;
using Grid.Solvers;

namespace Grid.Campaigns.Tests;

public sealed class CatalogueFileTests
{
    [Fact]
    public void Every_entry_is_read_as_the_yaml_parser_reads_it()
    {
        List<string> entries =
        [
            .. ProblemCatalogue.All.Select(problem => problem.Text),
            .. MethodCatalogue.All.Select(method => method.Text),
        ];

        Assert.InRange(entries.Count, 81 + 37, 1000);
        Assert.All(entries, text =>
            Assert.Equal(Flat(Yaml.Parse(text, "catalogue").OneOrMany()[0]), Flat(CatalogueFile.Parse(text))));
    }

    private static string Flat(Node node) => node switch
    {
        MapNode map => $"{{{string.Join('|', map.Entries.Select(entry => $"{entry.Key.Text}={Flat(entry.Value)}"))}}}",
        ListNode list => $"[{string.Join('|', list.Items.Select(Flat))}]",
        _ => $"'{node.AsText("value")}'",
    };
}
