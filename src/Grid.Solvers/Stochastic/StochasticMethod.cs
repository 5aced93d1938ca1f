namespace Grid.Solvers;

/// <summary>SGD and SVRG (Johnson and Zhang 2013) around any direction, which sees d = 0 and gp = g on a restart.</summary>
/// <remarks>
/// One evaluation is counted for each pass over the data, rounded up. The stop rule is tested only where the loss curve is
/// sampled, and that sampling is neither counted nor timed.
/// </remarks>
/// <param name="direction">Turns the estimated gradient into a direction.</param>
/// <param name="batch">The samples drawn for one step, with replacement.</param>
/// <param name="firstStep">The first step's length.</param>
/// <param name="decay">Step k is shorter by the factor decay / (decay + k). 0 keeps the step constant.</param>
/// <param name="inner">SVRG's steps between full gradients. 0 is SGD.</param>
internal sealed class StochasticMethod(Direction direction, int batch, double firstStep, double decay, int inner) : Method
{
    private const int SamplingStream = 7;

    public override int VectorCount => 6;

    public override Solution Solve(Model model, Span<double> x, Run run)
    {
        Span<double> scratch = run.Workspace.Take();
        run.Samples = 0;
        run.Workspace.History.Begin(firstStride: Math.Clamp(run.Stop.MaxIterations / 40, 1, 150));
        Status status;
        try
        {
            status = Iterate((FiniteSum)model, x, run, scratch);
        }
        catch (LimitException limit)
        {
            status = limit.Status;
        }
        var (value, residual) = Observe(model, x, run, scratch);
        return run.Finish(status, value, residual);
    }

    private Status Iterate(FiniteSum loss, Span<double> x, Run run, Span<double> scratch)
    {
        Span<double> g = run.Workspace.Take(), gp = run.Workspace.Take(), d = run.Workspace.Take();
        Span<double> anchor = run.Workspace.Take(), anchorGradient = run.Workspace.Take();
        var (random, samples, updater) = (new SeededRandom(run.Seed, SamplingStream), new int[batch], direction.Begin(x.Length));
        for (var step = 0.0; ; run.Iterations++)
        {
            var k = run.Iterations;
            if (k == run.Workspace.History.Due || k >= run.Stop.MaxIterations)
            {
                var (value, residual) = Observe(loss, x, run, scratch);
                if (run.Check(value, residual) is { } status)
                    return status;
            }

            var restarts = inner > 0 ? k % inner == 0 : k == 0;
            Draw(inner == 0 ? batch : 2 * batch + (restarts ? loss.SampleCount : 0), loss, run);
            foreach (ref var sample in samples.AsSpan())
                sample = random.Next(loss.SampleCount);
            loss.EstimateGradient(x, samples, g);
            if (inner > 0)
            {
                if (restarts)
                {
                    x.CopyTo(anchor);
                    loss.Evaluate(anchor, anchorGradient);
                }
                loss.EstimateGradient(anchor, samples, scratch);
                Vectors.AddScaled(g, -1, scratch, g);
                Vectors.AddScaled(g, 1, anchorGradient, g);
            }

            if (restarts)
                d.Clear();
            if (!double.IsFinite(updater.Update(step, k, g, restarts ? g : gp, d).SquaredNorm))
                Vectors.Scale(-1, g, d);
            step = decay > 0 ? firstStep * decay / (decay + k) : firstStep;
            Vectors.AddScaled(x, step, d, x);
            g.CopyTo(gp);
        }
    }

    private static void Draw(int samples, FiniteSum loss, Run run)
    {
        run.CheckInterruption();
        while (run.FunctionEvaluations * loss.SampleCount < run.Samples + samples)
            run.Count(value: true, gradient: true);
        run.Samples += samples;
    }

    private static (double Value, double Residual) Observe(Model model, ReadOnlySpan<double> x, Run run, Span<double> scratch)
    {
        var start = ThreadClock.Seconds();
        var measured = Harness.Measure(model, x, run.Stop, scratch);
        run.UntimedSeconds += ThreadClock.Seconds() - start;
        return measured;
    }
}
