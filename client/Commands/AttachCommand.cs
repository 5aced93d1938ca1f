using System.CommandLine;
using Grid.Storage;

namespace Grid.Client;

internal static class AttachCommand
{
    public static void Define(Command command)
    {
        Argument<string> name = new("name") { Description = "The campaign's name." };
        command.AddAll(name, NetworkOptions.Tls);
        Conclusion.AddTo(command);
        command.SetAction(parsed => Run(parsed, parsed.GetRequiredValue(name)));
    }

    private static async Task<int> Run(ParseResult parsed, string name)
    {
        using var store = StoreOption.Open(parsed);
        if (!store.IsCluster)
            throw new InputException(
                "Only a cluster's campaign can be attached to. "
                    + "With a SQLite store, 'grid status' shows progress and 'grid run' resumes.");
        var campaign = store.Campaign(name);
        var conclusion = Conclusion.Read(parsed, campaign.Name);
        conclusion.PrepareFolder();
        return conclusion.Draw(
            store,
            campaign.State == CampaignState.Running
                ? await ClusterRun.Attach(store, campaign, NetworkOptions.ReadTls(parsed))
                : campaign);
    }
}
