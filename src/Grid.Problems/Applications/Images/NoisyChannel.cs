namespace Grid.Problems;

/// <summary>
/// One channel after the first phase of impulse-noise removal: which pixels are unknown, and a first guess for them.
/// </summary>
/// <remarks>There are a few blank rows above and below the image.</remarks>
internal sealed class NoisyChannel
{
    public const int Block = 4;

    private const int Margin = 3;

    /// <summary>
    /// Where the fields of a block's flags start. Each has a bit for each pixel. A pair counts if it holds an unknown.
    /// </summary>
    public const int UnknownAbove = 0, UnknownTwoBelow = 4, PairToRight = 8, PairBelow = 12;

    private readonly int[] firstInRow;
    private readonly ushort[] flags;
    private readonly float[] known;

    public NoisyChannel(byte[] samples, int width, int height)
    {
        (Height, Stride) = (height, (width + Block - 1) & -Block);
        (known, flags, firstInRow) = (
            new float[Stride * (height + Margin)],
            new ushort[Stride / Block * (height + 2 * Margin)],
            new int[height + 2 * Margin + 1]);
        var filter = new AdaptiveMedian(samples, width, height);
        var (guesses, count) = (new byte[samples.AsSpan().Count((byte)0) + samples.AsSpan().Count(byte.MaxValue)], 0);
        for (var row = 0; row < height; firstInRow[++row + Margin] = count)
        {
            for (var column = 0; column < width; column++)
            {
                var pixel = samples[row * width + column];
                if (pixel is not (0 or 255) || filter.At(row, column) is var guess && guess == pixel)
                {
                    known[row * Stride + column] = pixel;
                    continue;
                }
                guesses[count++] = guess;
                Mark(true, row + 1, column, UnknownAbove);
                Mark(true, row - 2, column, UnknownTwoBelow);
                Mark(column > 0, row, column - 1, PairToRight);
                Mark(column < width - 1, row, column, PairToRight);
                Mark(row > 0, row - 1, column, PairBelow);
                Mark(row < height - 1, row, column, PairBelow);
            }
        }
        firstInRow.AsSpan(^Margin).Fill(count);
        Guesses = guesses[..count];
    }

    public int Height { get; }

    /// <summary>The width, rounded up to whole blocks.</summary>
    public int Stride { get; }

    /// <summary>The adaptive median at each unknown pixel, in row order.</summary>
    public byte[] Guesses { get; }

    public long Bytes => 4L * known.Length + 2L * flags.Length + Guesses.Length;

    /// <summary>The part of the vector of unknowns that lies in a row.</summary>
    public Range UnknownsIn(int row) => firstInRow[row + Margin]..firstInRow[row + Margin + 1];

    /// <summary>A row's pixels, with 0 for the unknown ones.</summary>
    public ReadOnlySpan<float> KnownIn(int row) => known.AsSpan(row * Stride, Stride);

    public ReadOnlySpan<ushort> FlagsIn(int row) => flags.AsSpan((row + Margin) * (Stride / Block), Stride / Block);

    public bool IsUnknown(int row, int column) => (FlagsIn(row + 1)[column / Block] >> (UnknownAbove + column % Block) & 1) != 0;

    private void Mark(bool exists, int row, int column, int field)
    {
        if (exists)
            flags[(row + Margin) * (Stride / Block) + column / Block] |= (ushort)(1 << (field + column % Block));
    }
}
