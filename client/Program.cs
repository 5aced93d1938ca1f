using System.CommandLine;
using System.Text;
using Grid;
using Grid.Client;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
RootCommand root = new("Grid sweeps optimisation methods over test problems, on a laptop or a cluster, and compares them.");
Dictionary<string, Func<Command>> commands = new()
{
    ["run"] = RunCommand.Create,
    ["status"] = StatusCommand.Create,
    ["attach"] = AttachCommand.Create,
    ["cancel"] = CancelCommand.Create,
    ["results"] = ResultsCommand.Create,
    ["profile"] = ProfileCommand.Create,
    ["report"] = ReportCommand.Create,
    ["list"] = ListCommand.Create,
    ["show"] = ShowCommand.Create,
    ["eval"] = EvalCommand.Create,
    ["init"] = InitCommand.Create,
    ["silo"] = SiloCommand.Create,
    ["dashboard"] = DashboardCommand.Create,
    ["certs"] = CertsCommand.Create,
};
// Defining every command takes as long as starting .NET does.
foreach (var create in args is [var first, ..] && commands.TryGetValue(first, out var named) ? [named] : commands.Values.ToArray())
    root.Add(create());
root.Options.Add(StoreOption.Option);
HelpExamples.AddTo(root);

// A campaign's or a solver's name may start with @, which would otherwise name a file of arguments.
var parsed = root.Parse(args.Length > 0 ? args : ["--help"], new() { ResponseFileTokenReplacer = null });
try
{
    if (parsed.Errors.Count > 0)
        throw UsageError.Of(parsed);
    return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (OperationCanceledException) when (Interruption.WasRequested)
{
    return ExitCode.Interrupted;
}
catch (Exception e)
{
    var isForeseen = e is InputException or FaultException or IOException or UnauthorizedAccessException;
    Terminal.Say(isForeseen ? $"error: {e.Message}"
        : Environment.GetEnvironmentVariable("GRID_DEBUG") is not null ? $"{e}"
        : $"error: {e.GetType().Name}: {e.Message} Set GRID_DEBUG=1 to see where it arose.");
    return e is InputException ? ExitCode.BadInput : ExitCode.Fault;
}
