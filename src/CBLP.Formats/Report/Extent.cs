using System.Numerics;
using CBLP.Model;

namespace CBLP.Formats.Report;

/// <summary>A rectangle along x and y, with y up.</summary>
internal readonly record struct Extent(double Left, double Right, double Bottom, double Top)
{
    public double Width => Right - Left;

    public double Height => Top - Bottom;

    public Complex Center => new((Left + Right) / 2, (Bottom + Top) / 2);

    public static Extent Of(Footprint shape)
    {
        var (x, y) = (shape.Center.Real, shape.Center.Imaginary);
        var (alongX, alongY) = (shape.Extent(1) + shape.Rounding, shape.Extent(Complex.ImaginaryOne) + shape.Rounding);
        return new Extent(x - alongX, x + alongX, y - alongY, y + alongY);
    }

    public Extent With(Extent other) =>
        new(
            Math.Min(Left, other.Left),
            Math.Max(Right, other.Right),
            Math.Min(Bottom, other.Bottom),
            Math.Max(Top, other.Top)
        );

    public Extent Grown(double alongX, double alongY) =>
        new(Left - alongX, Right + alongX, Bottom - alongY, Top + alongY);

    public Extent Times(double scale) => new(Left * scale, Right * scale, Bottom * scale, Top * scale);

    public bool Holds(double x, double y) => Meets(new Extent(x, x, y, y));

    public bool Meets(Extent other) =>
        Left <= other.Right && other.Left <= Right && Bottom <= other.Top && other.Bottom <= Top;
}
