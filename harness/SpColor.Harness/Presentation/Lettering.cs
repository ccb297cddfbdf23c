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

    private static SKTypeface ChooseFont()
    {
        string[] installed = SKFontManager.Default.GetFontFamilies();
        string[] preferred = ["DejaVu Sans", "Liberation Sans", "Noto Sans", "Arial", "Helvetica"];
        Fonts.Default = preferred.Intersect(installed).FirstOrDefault(Fonts.Default);
        if (installed.Length == 0)
        {
            Console.Error.WriteLine(
                "warning: no font is installed, so the plots have no text; install one, such as Debian's fonts-dejavu-core"
            );
        }

        return SKTypeface.FromFamilyName(Fonts.Default) ?? SKTypeface.Default;
    }
}
