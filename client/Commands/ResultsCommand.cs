using System.CommandLine;

namespace Grid.Client;

internal static class ResultsCommand
{
    public static Command Create()
    {
        Argument<string> name = new("name") { Description = "The campaign's name." };
        var format = Records.FormatOption("How to write them. [default: table on a terminal, else csv]");
        Command command = new("results", "Write every finished cell to standard output.") { name, format };
        command.SetAction(parsed =>
        {
            using var store = StoreOption.Open(parsed);
            var layout = store.Campaigns.LayoutOf(store.Campaigns.Get(parsed.GetRequiredValue(name)));
            using var output = Terminal.OpenData();
            ResultRecords.Write(output, parsed.GetValue(format) ?? (Console.IsOutputRedirected ? "csv" : "table"), store, layout);
        });
        return command;
    }
}
