using System.Text;
using Grid;
using Grid.Client;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var parsed = CommandLine.Parse(args);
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
    Terminal.SayError(isForeseen ? e.Message
        : Environment.GetEnvironmentVariable("GRID_DEBUG") is not null ? $"{e}"
        : $"{e.GetType().Name}: {e.Message} Set GRID_DEBUG=1 to see where it arose.");
    return e is InputException ? ExitCode.BadInput : ExitCode.Fault;
}
