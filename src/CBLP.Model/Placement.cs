using System.Globalization;
using System.Text;

namespace CBLP.Model;

/// <summary>Where an object is.</summary>
/// <param name="Id">Which object.</param>
/// <param name="Shelf">Its shelf, from 1.</param>
/// <param name="Center">Its center.</param>
public sealed record Placement(string Id, int Shelf, Point3 Center)
{
    /// <summary>
    /// A box's angle in degrees, counterclockwise from x to its length; null for a cylinder, unless its mass is off its
    /// axis.
    /// </summary>
    public double? Angle { get; init; }

    /// <summary>The floor or the ceiling, for an object that may have either mount; null for any other.</summary>
    public Mount? Mount { get; init; }

    /// <summary>Its members, without those that do not apply to it.</summary>
    public override string ToString()
    {
        var text = new StringBuilder("Placement { ");
        text.Append(CultureInfo.CurrentCulture, $"Id = {Id}, Shelf = {Shelf}, Center = {Center}");
        if (Angle is { } angle)
            text.Append(CultureInfo.CurrentCulture, $", Angle = {angle}");
        if (Mount is { } mount)
            text.Append(CultureInfo.CurrentCulture, $", Mount = {mount}");
        return text.Append(" }").ToString();
    }
}
