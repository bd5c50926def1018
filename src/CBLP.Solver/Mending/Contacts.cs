using System.Numerics;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Solver.Mending;

/// <summary>Where one footprint reaches into another or through the wall, in double precision.</summary>
internal static class Contacts
{
    /// <summary>A gap that is wider by this than along any side's normal is one between two corners.</summary>
    private const double Rounding = 1e-12;

    public static void AddWithSides(in Footprint own, Side[] sides, double wall, List<Strain> strains)
    {
        foreach (var side in sides)
        {
            var limit = side.At(wall) - own.Rounding;
            for (var corner = 0; corner < own.CornerCount && side.Along(own) > side.At(wall); corner++)
            {
                if (side.Along(own.Corner(corner)) - limit is > 0 and var depth)
                    strains.Add(new Strain(Strain.Fixture, depth, -side.Normal, own.Corner(corner)));
            }
        }
    }

    public static void AddWithWall(in Footprint own, double radius, List<Strain> strains)
    {
        for (var corner = 0; corner < own.CornerCount; corner++)
        {
            var point = own.Corner(corner);
            var distance = Strain.Length(point);
            if (distance + own.Rounding > radius)
            {
                strains.Add(
                    new Strain(
                        Strain.Fixture,
                        distance + own.Rounding - radius,
                        distance > 0 ? -point / distance : 0,
                        point
                    )
                );
            }
        }
    }

    /// <param name="own">The one that is pushed.</param>
    /// <param name="other">The other.</param>
    /// <param name="whose">See <see cref="Strain.Other"/>.</param>
    /// <param name="strains">Gets one entry for a disc, and up to two between boxes.</param>
    public static void Add(in Footprint own, in Footprint other, int whose, List<Strain> strains)
    {
        var needed = own.Rounding + other.Rounding;
        if (!own.IsRound && !other.IsRound)
        {
            AddBetweenBoxes(own, other, whose, strains);
            return;
        }

        var (distance, outward) = own.IsRound ? FromRectangle(other, own.Center) : FromRectangle(own, other.Center);
        if (distance < needed)
        {
            strains.Add(
                new Strain(
                    whose,
                    needed - distance,
                    own.IsRound ? outward : -outward,
                    own.IsRound ? own.Center : other.Center
                )
            );
        }
    }

    /// <summary>A point's signed distance from a rectangle, and the direction in which that grows.</summary>
    private static (double Distance, Complex Outward) FromRectangle(in Footprint box, Complex point)
    {
        var local = (point - box.Center) * Complex.Conjugate(box.Heading);
        var (x, y) = (Math.Abs(local.Real) - box.HalfLength, Math.Abs(local.Imaginary) - box.HalfWidth);
        if (x > 0 && y > 0)
        {
            var fromCorner = new Complex(Math.CopySign(x, local.Real), Math.CopySign(y, local.Imaginary));
            var distance = Strain.Length(fromCorner);
            return (distance, fromCorner * box.Heading / distance);
        }

        return x >= y
            ? (x, Math.CopySign(1, local.Real) * box.Heading)
            : (y, new Complex(0, Math.CopySign(1, local.Imaginary)) * box.Heading);
    }

    /// <summary>
    /// Along the side that parts them best, each corner of the other box counts. So flat sides come to lie flat.
    /// </summary>
    private static void AddBetweenBoxes(in Footprint own, in Footprint other, int whose, List<Strain> strains)
    {
        var needed = own.Rounding + other.Rounding;
        var (ownGap, ownNormal) = BestSide(own, other);
        var (otherGap, otherNormal) = ownGap < needed ? BestSide(other, own) : default;
        var gap = Math.Max(ownGap, otherGap);
        if (ownGap >= needed || gap >= needed)
            return;

        var isOwnSide = ownGap >= otherGap;
        var (side, comer, normal) = isOwnSide ? (own, other, ownNormal) : (other, own, otherNormal);
        var nearest = NearestCorner(comer, normal);
        var across = normal * Complex.ImaginaryOne;
        var passesSide = gap > 0 && Math.Abs(Strain.Dot(nearest - side.Center, across)) > side.Extent(across);
        if (passesSide && own.SeparationFrom(other) is var (exact, direction) && exact + needed > gap + Rounding)
        {
            if (exact < 0)
                strains.Add(new Strain(whose, -exact, -direction, NearestCorner(other, direction)));
            return;
        }

        var level = Strain.Dot(side.Center, normal) + side.Extent(normal) + needed;
        var behind = Strain.Dot(comer.Center, normal);
        for (var corner = 0; corner < comer.CornerCount; corner++)
        {
            var point = comer.Corner(corner);
            var height = Strain.Dot(point, normal);
            if (height < level && height < behind)
                strains.Add(new Strain(whose, level - height, isOwnSide ? -normal : normal, point));
        }
    }

    /// <summary>
    /// The widest gap along a normal of one box's sides, and that normal, which points to the other box.
    /// </summary>
    private static (double Gap, Complex Normal) BestSide(in Footprint box, in Footprint other)
    {
        var back = Complex.Conjugate(box.Heading);
        var (apart, turn) = ((other.Center - box.Center) * back, other.Heading * back);
        var (cos, sin) = (Math.Abs(turn.Real), Math.Abs(turn.Imaginary));
        var alongLength = Math.Abs(apart.Real) - box.HalfLength - other.HalfLength * cos - other.HalfWidth * sin;
        var alongWidth = Math.Abs(apart.Imaginary) - box.HalfWidth - other.HalfLength * sin - other.HalfWidth * cos;
        return alongLength >= alongWidth
            ? (alongLength, Math.CopySign(1, apart.Real) * box.Heading)
            : (alongWidth, new Complex(0, Math.CopySign(1, apart.Imaginary)) * box.Heading);
    }

    /// <summary>The corner that is met first by one who comes along a direction.</summary>
    private static Complex NearestCorner(in Footprint box, Complex direction)
    {
        var local = direction * Complex.Conjugate(box.Heading);
        return box.Center
            - box.Heading
                * new Complex(Math.CopySign(box.HalfLength, local.Real), Math.CopySign(box.HalfWidth, local.Imaginary));
    }
}
