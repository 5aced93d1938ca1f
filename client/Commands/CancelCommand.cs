using System.CommandLine;
using Grid.Storage;

namespace Grid.Client;

internal static class CancelCommand
{
    public static Command Create()
    {
        Argument<string> name = new("name") { Description = "The campaign's name." };
        Command command = new("cancel", "Stop a campaign. Its finished cells are kept, and 'grid run' resumes it.") { name };
        command.SetAction(parsed =>
        {
            using var store = StoreOption.Open(parsed);
            var campaign = store.Campaigns.Get(parsed.GetRequiredValue(name));
            Terminal.Say(store.Campaigns.End(campaign.Name, campaign.Run, CampaignState.Cancelled)
                ? $"Cancelled {campaign.Name}. Finished cells are kept: 'grid run' resumes it."
                : $"{campaign.Name} is not running: it is {store.Campaigns.Get(campaign.Name).State.Name()}.");
        });
        return command;
    }
}
