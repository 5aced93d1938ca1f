using System.Text;

namespace Grid.Analysis;

/// <summary>A profile in characters. Each curve is drawn with its own letter, so it reads without colour too.</summary>
internal static class TerminalPlot
{
    private const int Height = 16, Margin = 6;

    // The nearest of the terminal's 256 colours to the figures', with none that vanishes on black or on white.
    private static readonly int[] Colours = [32, 166, 36, 175, 178, 74, 244, 135];

    /// <summary>Draws the first eight curves of a profile's figure, within a width in characters.</summary>
    public static string Write(Figure figure, int width = 80, bool colour = false)
    {
        var columns = Math.Clamp(width, 40, 100) - Margin - 2;
        var curves = figure.Series.Take(Colours.Length).ToList();
        var text = new StringBuilder(figure.Title).Append('\n');
        var levels = curves
            .Select(curve =>
                Enumerable
                    .Range(0, columns)
                    .Select(column =>
                        (int)
                            Math.Round(
                                (Height - 1) * curve.Points.Last(point => point.X <= figure.X.ValueAt(column / (columns - 1.0))).Y))
                    .ToArray())
            .ToList();
        for (var level = Height - 1; level >= 0; level--)
        {
            var line = new StringBuilder(level % 3 == 0 ? $" {level / (Height - 1.0):0.0} ┤" : "     │");
            for (var column = 0; column < columns; column++)
            {
                // Curves that coincide take turns.
                var here = Enumerable.Range(0, curves.Count).Where(curve => levels[curve][column] == level).ToList();
                line.Append(here.Count == 0 ? " " : Letter(here[column % here.Count]));
            }
            text.Append(line.ToString().TrimEnd()).Append('\n');
        }

        var (rule, labels) = (new StringBuilder("     └").Append('─', columns), new StringBuilder());
        foreach (var tick in figure.X.Ticks())
        {
            var at = Margin + (int)Math.Round((columns - 1) * figure.X.Fraction(tick.Value));
            var label = tick.Exponent.Length > 0 ? $"{tick.Text}^{tick.Exponent}" : tick.Text;
            if (at <= labels.Length || at + label.Length > Margin + columns + 2)
                continue;
            rule[at] = '┬';
            labels.Append(' ', at - labels.Length).Append(label);
        }
        text.Append(rule)
            .Append('\n')
            .Append(labels)
            .Append('\n')
            .Append(' ', Margin)
            .Append("share solved within τ times the least cost, against τ");

        var used = int.MaxValue / 2;
        foreach (var (curve, label) in curves.Select(curve => Escape.Plain(curve.Label)).Index())
        {
            if (used + label.Length + 5 > columns)
                (text, used) = (text.Append('\n').Append(' ', Margin), 0);
            text.Append(used > 0 ? "   " : "").Append($"{Letter(curve)} {label}");
            used += label.Length + 5;
        }
        return text.Append(figure.Series.Count > curves.Count ? $"\n      (the best {curves.Count} are drawn)\n" : "\n")
            .ToString();

        string Letter(int curve) => colour ? $"\e[38;5;{Colours[curve]}m{(char)('a' + curve)}\e[0m" : $"{(char)('a' + curve)}";
    }
}
