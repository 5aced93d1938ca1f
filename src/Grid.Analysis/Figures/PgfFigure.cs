using System.Text;

namespace Grid.Analysis;

/// <summary>Writes a figure for pgfplots, so that it takes the fonts of the paper that it goes into.</summary>
internal static class PgfFigure
{
    public static string Write(Figure figure)
    {
        var legendColumns = figure.Series.Count > 20 ? "transpose legend, legend columns=20" : "legend columns=1";
        var tex = new StringBuilder("\\begin{tikzpicture}\n");
        foreach (var colour in figure.Series.Select(series => series.Style.Colour).Distinct())
            tex.Append($"\\definecolor{{grid{colour}}}{{HTML}}{{{colour}}}\n");
        tex.Append($$"""
            \begin{axis}[
              scale only axis, width=0.58\linewidth, height=0.44\linewidth, title={{{Escape.Latex(figure.Title)}}},
              {{Options("x", figure.X)}},
              {{Options("y", figure.Y)}},
              scaled ticks=false, tick align=outside, tick pos=left, tick label style={font=\small},
              grid=major, grid style={black!10}, mark size=1.7pt,
              legend pos=outer north east, legend cell align=left, {{legendColumns}},
              legend style={draw=none, font={{(figure.Series.Count > 12 ? @"\scriptsize, row sep=-2pt" : @"\small")}}}]

            """);
        foreach (var (place, series) in figure.Series.Index())
        {
            var (colour, dash) = ($"grid{series.Style.Colour}", series.Style.Dash);
            var line = $"{colour}, line width=0.8pt" + (dash.Length == 0 ? "" : ", dash pattern="
                + string.Join(' ', dash.Select((length, i) => $"{(i % 2 == 0 ? "on" : "off")} {length * 0.6:0.##}pt")));
            var marker = $"mark options={{solid, fill=white}}, mark={series.Style.PgfMarker}";
            tex.Append(series.Shape switch
            {
                Shape.Dots => $"\\addlegendimage{{{colour}, only marks, {marker}}}",
                Shape.Stems => $"\\addlegendimage{{{line}}}",
                _ => $"\\addlegendimage{{{line}, {marker}}}",
            }).Append($"\\addlegendentry{{{Escape.Latex(series.Label)}}}\n");
            if (series.Shape != Shape.Dots)
                Plot(
                    tex,
                    line
                        + series.Shape switch
                        {
                            Shape.Steps => ", const plot",
                            Shape.Stems => ", ycomb",
                            _ => "",
                        },
                    series.Points);
            Plot(tex, $"{colour}, only marks, {marker}", [.. series.Marked(figure.X, place, figure.Series.Count)]);
        }
        return LatexDocument.Wrap(
            tex.Append("\\end{axis}\n\\end{tikzpicture}\n").ToString(),
            figure.Caption,
            LatexDocument.Plots);
    }

    private static void Plot(StringBuilder tex, string options, IReadOnlyList<Point> points)
    {
        if (points.Count == 0)
            return;
        tex.Append($"\\addplot[forget plot, {options}] coordinates {{\n");
        foreach (var line in points.Chunk(6))
            tex.Append("  ").AppendJoin(' ', line.Select(point => $"({point.X:g7},{point.Y:g7})")).Append('\n');
        tex.Append("};\n");
    }

    private static string Options(string name, Axis axis)
    {
        var ticks = axis.Ticks();
        var labels = ticks.Select(tick =>
            tick.Exponent.Length > 0 ? $"${tick.Text}^{{{tick.Exponent}}}$" : tick.Text.Replace("-", "$-$"));
        return (axis.Scale == Scale.Linear ? "" : $"{name}mode=log, ")
            + $"{name}min={axis.Min:g7}, {name}max={axis.Max:g7}, {name}label={{{Escape.Latex(axis.Label)}}},\n  "
            + $"{name}tick={{{string.Join(',', ticks.Select(tick => $"{tick.Value:g7}"))}}}, {name}ticklabels={{{string.Join(',', labels)}}}";
    }
}
