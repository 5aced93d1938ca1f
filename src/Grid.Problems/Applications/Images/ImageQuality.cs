using Grid.Formulas;

namespace Grid.Problems;

/// <summary>How close a result is to the truth. A figure that is infinite or undefined is left out.</summary>
internal static class ImageQuality
{
    private const int Window = 11, MaxPixelsForSpectralNorm = 1 << 20;

    public static Dictionary<string, double> Compare(Raster original, Raster result)
    {
        long signal = 0, error = 0;
        foreach (var (x, y) in original.Channels.Zip(result.Channels))
        {
            for (var i = 0; i < x.Length; i++)
                (signal, error) = (signal + x[i] * x[i], error + (x[i] - y[i]) * (x[i] - y[i]));
        }
        var metrics = Errors(signal, error, original.Bytes);
        if (error > 0)
            metrics["psnr"] = Decibels(255 * 255 / metrics["mse"]);
        if (Math.Min(original.Width, original.Height) >= Window)
            metrics["ssim"] = original
                .Channels.Zip(result.Channels, (x, y) => Ssim(x, y, original.Width, original.Height))
                .Average();
        if (original is { Channels: [var grey], Pixels: <= MaxPixelsForSpectralNorm } && signal > 0)
            metrics["rel_err_2"] = 100 * SpectralNorm(i => grey[i] - result.Channels[0][i]) / SpectralNorm(i => grey[i]);
        return metrics;

        double SpectralNorm(Func<int, int> entry)
        {
            var matrix = new DenseMatrix(original.Height, original.Width);
            for (var i = 0; i < original.Pixels; i++)
                matrix.Values[i] = entry(i);
            return matrix.SpectralNorm();
        }
    }

    /// <summary>MSE, SNR and the relative error in percent, from the sums of squares of the truth and of the error.</summary>
    public static Dictionary<string, double> Errors(double signal, double error, long count) =>
        new Dictionary<string, double>
        {
            ["mse"] = error / count,
            ["snr"] = Decibels(signal / error),
            ["rel_err"] = 100 * Math.Sqrt(error / signal),
        }
            .Where(metric => double.IsFinite(metric.Value))
            .ToDictionary();

    private static double Decibels(double ratio) => 10 * Elementary.Log(ratio) / Elementary.Log(10);

    // Wang et al. 2004, with a Gaussian window of deviation 1.5. The window is separable, so only its 11 rows are held.
    private static double Ssim(byte[] x, byte[] y, int width, int height)
    {
        const double C1 = 2.55 * 2.55, C2 = 7.65 * 7.65;
        double[] weights = [.. Enumerable.Range(-Window / 2, Window).Select(i => Elementary.Exp(-i * i / 4.5))];
        Vectors.Scale(1 / weights.Sum(), weights, weights);

        // Each row holds x, y, x² + y² and xy side by side.
        var (rows, down, means) = (new DenseMatrix(Window, 4 * width), new double[4 * width], new double[4 * width - Window + 1]);
        var sum = 0.0;
        for (var row = 0; row < height; row++)
        {
            var moments = rows[row % Window];
            for (var i = 0; i < width; i++)
            {
                int a = x[row * width + i], b = y[row * width + i];
                (moments[i], moments[width + i], moments[2 * width + i], moments[3 * width + i]) = (a, b, a * a + b * b, a * b);
            }
            if (row < Window - 1)
                continue;
            Array.Clear(down);
            Array.Clear(means);
            for (var tap = 0; tap < Window; tap++)
                Vectors.AddScaled(down, weights[tap], rows[(row + 1 + tap) % Window], down);
            for (var tap = 0; tap < Window; tap++)
                Vectors.AddScaled(means, weights[tap], down.AsSpan(tap), means);
            for (var i = 0; i <= width - Window; i++)
            {
                var (product, squares) = (means[i] * means[width + i], means[i] * means[i] + means[width + i] * means[width + i]);
                sum +=
                    (2 * product + C1)
                    * (2 * (means[3 * width + i] - product) + C2)
                    / ((squares + C1) * (means[2 * width + i] - squares + C2));
            }
        }
        return sum / (width - Window + 1) / (height - Window + 1);
    }
}
