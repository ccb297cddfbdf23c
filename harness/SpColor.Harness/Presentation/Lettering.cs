using ScottPlot;
using SkiaSharp;

namespace SpColor.Harness.Presentation;

/// <summary>The plots' font, and text that is drawn outside their panels.</summary>
internal static class Lettering
{
    private static readonly Lazy<SKTypeface> Typeface = new(ChooseFont);

    /// <summary>Makes it the font of every plot that is created afterwards.</summary>
    public static void Prepare() => _ = Typeface.Value;

    public static float WidthOf(string text, float size)
    {
        using var font = new SKFont(Typeface.Value, size);
        return font.MeasureText(text);
    }

    public static void Draw(
        SKCanvas canvas,
        string text,
        float x,
        float baseline,
        float size,
        SKTextAlign align = SKTextAlign.Left
    )
    {
        using var font = new SKFont(Typeface.Value, size);
        using var paint = new SKPaint { Color = SKColors.Black, IsAntialias = true };
        canvas.DrawText(text, x, baseline, align, font, paint);
    }

    /// <summary>An SVG names its font and does not hold it, so it needs a fallback for viewers that lack it.</summary>
    public static string WithFallback(string svg) =>
        svg.Replace(
            $"font-family=\"{Typeface.Value.FamilyName}",
            $"font-family=\"{Typeface.Value.FamilyName}, Arial, sans-serif",
            StringComparison.Ordinal
        );

    private static SKTypeface ChooseFont()
    {
        SKTypeface font = BundledFont.Load();
        Fonts.FontResolvers.Insert(0, new OneFont(font));
        Fonts.Default = font.FamilyName;
        return font;
    }

    private sealed class OneFont(SKTypeface font) : IFontResolver
    {
        public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing width) =>
            font;

        public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => font;
    }
}
