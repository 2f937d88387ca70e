using AdaptiveFem.Reports.Pictures;
using SkiaSharp;

namespace AdaptiveFem.Cli.Tests;

public class PngTests
{
    [Theory, InlineData(1, 1), InlineData(333, 77)]
    public void SkiaReadsBackEveryPixel(int width, int height)
    {
        var random = new Random(width);
        using var picture = new SKBitmap(width, height, SKColorType.Rgba8888, SKAlphaType.Premul);
        picture.Pixels = [.. picture.Pixels.Select(_ => new SKColor((uint)random.Next()).WithAlpha(255))];

        using var decoded = SKBitmap.Decode(PngEncoder.Encode(picture.PeekPixels()));

        Assert.Equal(picture.Pixels, decoded.Pixels);
    }
}
