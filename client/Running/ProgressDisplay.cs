using System.Diagnostics;
using Spectre.Console;

namespace Grid.Client;

/// <summary>Progress on standard error: a bar on a terminal, and a line every so often in a log.</summary>
internal abstract class ProgressDisplay
{
    public static Task Show(int cells, int finished, Func<ProgressDisplay, Task> follow) =>
        Console.IsErrorRedirected ? follow(new Lines(cells)) : Bar.Start(cells, finished, follow);

    public abstract void Update(int finished, string remark);

    public abstract void Say(string message);

    private sealed class Lines(int cells) : ProgressDisplay
    {
        private readonly Stopwatch clock = Stopwatch.StartNew();
        private double due = 1;

        public override void Update(int finished, string remark)
        {
            var now = clock.Elapsed.TotalSeconds;
            if (now < due)
                return;
            // Ever rarer, so that a week's run leaves a short log.
            due = now + Math.Clamp(now / 4, 2, 300);
            Say($"{finished}/{cells} cells ({100L * finished / cells}%){(remark.Length > 0 ? ", " : "")}{remark}");
        }

        public override void Say(string message) => Terminal.Say(message);
    }

    private sealed class Bar(IAnsiConsole console, ProgressTask task) : ProgressDisplay
    {
        public static Task Start(int cells, int finished, Func<ProgressDisplay, Task> follow)
        {
            var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error) });
            return console
                .Progress()
                .Columns(
                    new ProgressBarColumn { Width = 24 },
                    new PercentageColumn(),
                    new TaskDescriptionColumn { Alignment = Justify.Left })
                .StartAsync(context => follow(new Bar(console, context.AddTask("starting", maxValue: cells).Value(finished))));
        }

        public override void Update(int finished, string remark) =>
            (task.Value, task.Description) = (finished, Markup.Escape($"{finished}/{task.MaxValue} {remark}"));

        public override void Say(string message) => console.WriteLine(message);
    }
}
