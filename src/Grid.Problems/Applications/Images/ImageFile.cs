using SkiaSharp;

namespace Grid.Problems;

/// <summary>Reads PNG, JPEG, BMP, GIF and WebP, and writes PNG. Samples are taken as stored, with no colour management.</summary>
internal static class ImageFile
{
    /// <summary>The image upright, in 8 bits, on white where it is transparent, and grey if its channels are equal.</summary>
    public static Raster Decode(byte[] content, Location file)
    {
        using var data = SKData.CreateCopy(content);
        using var codec = SKCodec.Create(data)
            ?? throw file.Error(
                content switch
                {
                    [] => "the file is empty.",
                    [0x49, 0x49, 42, 0, ..] or [0x4D, 0x4D, 0, 42, ..] =>
                        "this is a TIFF image, which Grid does not read. Save it as PNG.",
                    _ => "this is no PNG, JPEG or BMP image, or its header is damaged. Save it again as PNG.",
                });
        var (width, height) = (codec.Info.Width, codec.Info.Height);
        if ((long)width * height > Raster.MaxPixels)
            throw file.Error(
                $"the image has {width} x {height} pixels, but the limit is {Raster.MaxPixels / 1_000_000} megapixels. "
                    + "Crop it or scale it down.");

        using var bitmap = new SKBitmap(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Unpremul));
        if (codec.GetPixels(bitmap.Info, bitmap.GetPixels()) != SKCodecResult.Success)
            throw file.Error("the image is truncated or damaged. Copy or save it again.");

        var (isTransposed, mirrorsColumns, mirrorsRows) = Orientation(codec.EncodedOrigin);
        var upright = isTransposed ? new Raster(height, width, new byte[3][]) : new Raster(width, height, new byte[3][]);
        var rgba = bitmap.GetPixelSpan();
        for (var channel = 0; channel < 3; channel++)
        {
            var samples = upright.Channels[channel] = new byte[width * height];
            for (int row = 0, at = 0; row < height; row++)
            {
                for (var column = 0; column < width; column++, at += 4)
                {
                    var (x, y) = (mirrorsColumns ? width - 1 - column : column, mirrorsRows ? height - 1 - row : row);
                    samples[isTransposed ? x * height + y : y * width + x] = (byte)(
                        255 - ((255 - rgba[at + channel]) * rgba[at + 3] + 127) / 255);
                }
            }
        }
        return upright.Channels.All(samples => samples.AsSpan().SequenceEqual(upright.Channels[0]))
            ? upright with
            {
                Channels = upright.Channels[..1],
            }
            : upright;
    }

    public static byte[] EncodePng(Raster image)
    {
        var isGrey = image.Channels.Length == 1;
        using var bitmap = new SKBitmap(
            new SKImageInfo(image.Width, image.Height, isGrey ? SKColorType.Gray8 : SKColorType.Rgba8888, SKAlphaType.Opaque));
        var pixels = bitmap.GetPixelSpan();
        pixels.Fill(255);
        var stride = bitmap.BytesPerPixel;
        foreach (var (channel, samples) in image.Channels.Index())
        {
            for (var i = 0; i < samples.Length; i++)
                pixels[i * stride + channel] = samples[i];
        }
        using var pixmap = bitmap.PeekPixels();
        using var png = pixmap.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Paeth, zLibLevel: 2))!;
        return png.ToArray();
    }

    // What an Exif orientation does to the stored pixels: mirror first, then transpose.
    private static (bool IsTransposed, bool MirrorsColumns, bool MirrorsRows) Orientation(SKEncodedOrigin origin) =>
        (
            origin >= SKEncodedOrigin.LeftTop,
            origin
                is SKEncodedOrigin.TopRight
                    or SKEncodedOrigin.BottomRight
                    or SKEncodedOrigin.RightBottom
                    or SKEncodedOrigin.LeftBottom,
            origin
                is SKEncodedOrigin.BottomRight
                    or SKEncodedOrigin.BottomLeft
                    or SKEncodedOrigin.RightTop
                    or SKEncodedOrigin.RightBottom);
}
