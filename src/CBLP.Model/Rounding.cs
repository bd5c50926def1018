using System.Globalization;

namespace CBLP.Model;

/// <summary>Figures as people write them.</summary>
internal static class Rounding
{
    /// <summary>The least number with so many significant digits that is not under a positive one.</summary>
    public static double Up(double value, int digits)
    {
        var step = Math.Pow(10, Math.Floor(Math.Log10(value)) - digits + 1);
        return Clean(Math.Ceiling(value / step - 1e-9) * step);
    }

    /// <summary>To 15 digits, which takes off what binary arithmetic has added: three times 0.1 is just 0.3.</summary>
    public static double Clean(double value) =>
        0 + double.Parse(value.ToString("E14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
