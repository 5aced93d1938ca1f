namespace Grid;

/// <summary>Recognises the usual slips in YAML and names their cause.</summary>
internal static class YamlAdvice
{
    public static InputException Explain(string text, Location at, string parserMessage)
    {
        var lines = text.Split('\n');
        var tabbed = Array.FindIndex(lines, line => line.AsSpan(0, line.Length - line.TrimStart().Length).Contains('\t') && line.Trim() != "");
        if (tabbed >= 0)
            return new Location(at.File, tabbed + 1).Error("this line is indented with a tab. YAML needs spaces.");
        return at.Error($"this is not valid YAML: {parserMessage.TrimEnd('.')}. Check the indentation and the brackets.");
    }

    /// <summary>YAML reads <c>[1,000]</c> as 1 and 0, which nobody means.</summary>
    public static void RefuseSplitNumber(Node previous, Node next)
    {
        if (previous is TextNode left && next is TextNode { Text: ['0', _, _] } right && Touches(left, right)
            && left.Text.All(char.IsAsciiDigit) && right.Text.All(char.IsAsciiDigit))
        {
            throw left.Error($"'{left.Text},{right.Text}' reads as two numbers. Write {left.Text}{right.Text}, without a thousands separator.");
        }
    }

    /// <summary>Inside braces a comma ends a value, which cuts <c>{tol: 0,5}</c> in two.</summary>
    public static void RefuseSplitValue(Node previous, TextNode keyWithoutValue)
    {
        if (previous is not TextNode left || left.Location.Line != keyWithoutValue.Location.Line)
            return;
        if (left.Text.Count(c => c == '(') > left.Text.Count(c => c == ')'))
            throw left.Error("a '(' is not closed here. Inside {...}, keep a formula on one line or put it in quotes.");
        if (Touches(left, keyWithoutValue) && left.TryNumber(out _) && keyWithoutValue.TryNumber(out _))
            throw left.Error($"'{left.Text},{keyWithoutValue.Text}' has a comma. Write numbers like 1000 or 0.5.");
    }

    private static bool Touches(TextNode left, TextNode right) =>
        left.Location.Line == right.Location.Line && left.Location.Column + left.Text.Length + 1 == right.Location.Column;
}
