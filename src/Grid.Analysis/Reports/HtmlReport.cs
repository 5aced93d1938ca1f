using System.Text;

namespace Grid.Analysis;

/// <summary>The report as one page, with no script and nothing to fetch.</summary>
internal sealed class HtmlReport
{
    private const int MaxPictureCharacters = 8 << 20, MaxNotices = 50;

    private readonly ReportContents contents;
    private readonly StringBuilder body = new();
    private readonly List<string> sections = [];

    private HtmlReport(ReportContents contents) => this.contents = contents;

    private Study Study => contents.Study;

    public static string Write(ReportContents contents) => new HtmlReport(contents).Page();

    private string Page()
    {
        Add("p class=\"verdict\"", contents.Metrics[0].Comparison.Pairwise.Verdict);
        AddList("ul class=\"warnings\"", contents.Warnings);
        AddApplications();
        AddPublished();
        foreach (var section in contents.Metrics)
            AddMetric(section);
        AddHistories();
        AddSection("Results");
        AddList("ul", contents.Errors);
        AddFolded("Every instance: NI, NF, CPU and norm", contents.Results);
        AddMethods();

        using var css = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <title>{Escape.Html(Study.Name)}: Grid report</title>
            <style>{css.ReadToEnd()}</style>
            </head>
            <body>
            <h1>{Escape.Html(Study.Name)}</h1>
            <p class="caption">{Escape.Html(Scope())}</p>
            <nav>{string.Concat(sections.Select((title, index) => $"<a href=\"#s{index}\">{Escape.Html(title)}</a>"))}</nav>
            {body}</body>
            </html>

            """;
    }

    private string Scope()
    {
        var table = Study.Table;
        var statuses = table.Solvers.Any(solver => solver.IsImported)
            ? [$"{table.CountOf(Status.Converged):N0} solved"]
            : Enum.GetValues<Status>()
                .Where(status => table.CountOf(status) > 0)
                .Select(status => $"{table.CountOf(status):N0} {status.Name()}");
        return $"{Words.Count(contents.Solvers.Count(), "solver")} on {Words.Count(contents.Instances.Count(), "instance")} of "
            + $"{Words.Count(contents.Instances.DistinctBy(instance => instance.Problem).Count(), "problem")}. "
            + $"Of all {Words.Count(table.Cells, "cell")}: "
            + string.Join(
                ", ",
                table.Finished < table.Cells ? statuses.Append($"{table.Cells - table.Finished:N0} not yet run") : statuses)
            + ".";
    }

    private void AddMetric(MetricSection section)
    {
        AddSection($"By {section.Comparison.Metric.Title}");
        body.Append(section.Profile.ToHtml()).Append(section.Ranking.ToHtml());
        if (section.Pairwise is null)
            return;
        if (section != contents.Metrics[0])
            Add("p", section.Comparison.Pairwise.Verdict);
        AddFolded("Pairwise tests", section.Pairwise);
        if (section.Comparison.Nested.Finding is { } finding)
            AddFolded($"Nested profiles. {finding}", [.. section.Nested]);
    }

    private void AddHistories()
    {
        AddFigures("Data profiles", contents.DataProfiles);
        AddFigures("Convergence", contents.Convergence);
        if (contents.HistoriesSkipped)
            Add("p", "Data profiles and convergence plots of a campaign this large take a while. 'grid report' draws them.");
    }

    private void AddPublished()
    {
        if (contents.Published is not [var totals, var rows])
            return;
        AddSection("Beside the paper");
        body.Append(totals.ToHtml());
        AddFolded("Row by row", rows);
    }

    private void AddApplications()
    {
        if (contents.Applications.Summary is not { } summary)
            return;
        AddSection("Applications");
        body.Append(summary.ToHtml());
        var room = MaxPictureCharacters;
        foreach (
            var (instance, pictures, exhibits) in contents
                .Applications.Details()
                .Where(d => d.Pictures.Count + d.Exhibits.Count > 0))
        {
            Add("h3", instance.ToString());
            body.Append("<div class=\"pictures\">");
            foreach (var picture in pictures)
            {
                var (url, caption) = (room > 0 ? picture.ToDataUrl() : null, Escape.Html(picture.Caption));
                room -= url?.Length ?? 0;
                body.Append(url is null
                    ? $"<figure><figcaption>{caption}: left out of this page</figcaption></figure>\n"
                    : $"<figure><img alt=\"{caption}\" src=\"{url}\"><figcaption>{caption}</figcaption></figure>\n");
            }
            body.Append("</div>\n");
            AddSideBySide(exhibits);
        }
    }

    private void AddMethods()
    {
        AddSection("To run it again");
        Add(
            "p",
            $"Grid {Study.GridVersion}. "
                + (
                    Study.Table.CpuModels.Count > 0
                        ? $"CPU: {string.Join("; ", Study.Table.CpuModels)}."
                        : "The CPU is not recorded."));
        AddList(
            "ul",
            [
                .. contents.Solvers.Select(solver =>
                    $"{solver.Name}: "
                    + string.Join(
                        ". ",
                        new[]
                        {
                            solver.Provenance.Label,
                            solver.Provenance.Source,
                            solver.LineSearch.Length > 0 ? $"Line search: {solver.LineSearch}" : "",
                            solver.Provenance.Note,
                        }
                            .Where(part => part.Length > 0)
                            .Select(part => part.Trim().TrimEnd('.')))
                    + "."),
            ]);
        if (Study.Notices.Count > 0)
        {
            Add("h3", "Notices");
            AddList(
                "ul",
                Study.Notices.Count <= MaxNotices
                    ? Study.Notices
                    : [.. Study.Notices.Take(MaxNotices), $"And {Study.Notices.Count - MaxNotices} more."]);
        }
        if (Study.CampaignText.Length > 0)
            body.Append("<pre>").AppendJoin('\n', Study.CampaignText.Split('\n').Select(Escape.Html)).Append("</pre>\n");
    }

    private void AddFigures(string title, IEnumerable<Exhibit> figures)
    {
        if (!figures.Any())
            return;
        AddSection(title);
        AddSideBySide(figures);
    }

    // A long legend leaves no room for a second figure.
    private void AddSideBySide(IEnumerable<Exhibit> exhibits) =>
        body.Append(contents.Solvers.Count() > 12 ? "<div>" : "<div class=\"pair\">")
            .AppendJoin("", exhibits.Select(exhibit => $"<div>{exhibit.ToHtml()}</div>")).Append("</div>\n");

    private void AddSection(string title)
    {
        Add($"h2 id=\"s{sections.Count}\"", title);
        sections.Add(title);
    }

    private void AddFolded(string summary, params Exhibit[] exhibits) =>
        body.Append($"<details><summary>{Escape.Html(summary)}</summary>\n")
            .AppendJoin("", exhibits.Select(e => e.ToHtml()))
            .Append("</details>\n");

    private void AddList(string tag, IReadOnlyList<string> items)
    {
        if (items.Count > 0)
            body.Append($"<{tag}>").AppendJoin("", items.Select(item => $"<li>{Escape.Html(item)}</li>\n")).Append("</ul>\n");
    }

    private void Add(string tag, string text) => body.Append($"<{tag}>{Escape.Html(text)}</{tag.Split(' ')[0]}>\n");
}
