namespace Grid.Problems;

internal static class Excerpt
{
    /// <summary>A piece of a user's file that is fit for a message: short, and free of control characters.</summary>
    public static string Of(ReadOnlySpan<char> text) =>
        string.Concat(text[..Math.Min(text.Length, 40)].ToArray().Select(letter => char.IsControl(letter) ? '?' : letter))
        + (text.Length > 40 ? "..." : "");
}
