namespace Grid.Client;

internal static class ExitCode
{
    /// <summary>Solvers that fail to converge are results, and end with this too.</summary>
    public const int Done = 0;

    public const int Fault = 1, BadInput = 2, Interrupted = 130;
}
