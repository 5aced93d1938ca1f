using System.CommandLine;

namespace Grid.Client;

/// <summary>Says what is wrong with a command line in one message, without the whole help.</summary>
internal static class UsageError
{
    public static InputException Of(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var names = command
            .Subcommands.Select(each => each.Name)
            .Concat(command.Options.Append(StoreOption.Option).Select(each => each.Name));
        // An unknown option is taken for an argument, and what follows it is then left over.
        var unknown = parsed.Tokens.Select(token => token.Value)
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal) && word.Length > 2 && !names.Contains(word))
            ?? (parsed.UnmatchedTokens is [var first, ..] ? first : null);
        var cause = unknown is null
            ? Reword(parsed.Errors[0].Message)
            : $"'{unknown}' is not expected here.{Spelling.Hint(unknown, names)}";
        return new($"{cause} See 'grid {(command is RootCommand ? "" : $"{command.Name} ")}--help'.");
    }

    private static string Reword(string message) =>
        message.Split(" as expected type ") is [var start, var type]
            ? $"{start}: it needs "
                + $"{(type.Contains("Int") ? "a whole number" : type.Contains("Double") ? "a number" : "another value")}."
            : $"{message.Replace(":\n\t", ": ").Replace("\n\t", ", ").TrimEnd('.')}.";
}
