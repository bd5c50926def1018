namespace CBLP.Model;

/// <summary>What an object is fixed to.</summary>
public enum Mount
{
    /// <summary>It stands on its shelf.</summary>
    Floor,

    /// <summary>It hangs from the top of its compartment, and counts toward that compartment's load.</summary>
    Ceiling,

    /// <summary>It may stand or hang, and the solver chooses.</summary>
    Either,
}

/// <summary>An upright, homogeneous cylinder or box to be put on a shelf.</summary>
public sealed record LayoutObject
{
    /// <summary>A cylinder that may stand anywhere.</summary>
    /// <exception cref="InvalidProblemException">The name is empty, or a number is not positive.</exception>
    public LayoutObject(string id, double radius, double height, double mass)
    {
        Id = id;
        Radius = Require.Positive(radius, "radius");
        Height = Require.Positive(height, "height");
        Mass = Require.Positive(mass, "mass");
    }

    /// <summary>A name that no other object of the problem has.</summary>
    public string Id
    {
        get;
        private init
        {
            Require.That(value.Length > 0, "id", $"must not be empty");
            Require.That(
                value.Length <= Limits.MaxIdLength,
                "id",
                $"is over the limit of {Limits.MaxIdLength} characters"
            );
            field = value;
        }
    }

    /// <summary>A cylinder's radius, or that of the circle around a box.</summary>
    public double Radius { get; }

    /// <summary>A box's full side along its angle; null for a cylinder.</summary>
    public double? Length { get; private init; }

    /// <summary>A box's other side; null for a cylinder.</summary>
    public double? Width { get; private init; }

    /// <summary>
    /// The angles that a box may have, in degrees counterclockwise from x to its length; empty for any.
    /// </summary>
    /// <exception cref="InvalidProblemException">It is a cylinder, or there are more than 72.</exception>
    public ImmutableArray<double> Angles
    {
        get;
        init
        {
            Require.That(IsBox || value.IsEmpty, "angles", $"are for a box, which has a length and a width");
            Require.That(
                value.Length <= Limits.MaxAngles,
                "angles",
                $"{value.Length:N0} angles are over the limit of {Limits.MaxAngles}"
            );
            for (var index = 0; index < value.Length; index++)
                Require.Angle(value[index], $"angles[{index}]");
            field = value;
        }
    } = [];

    /// <summary>The full height.</summary>
    public double Height { get; }

    /// <summary>Its mass, spread evenly.</summary>
    public double Mass { get; }

    /// <summary>The power that it gives off, in the unit of the container's limits on heat; 0 by default.</summary>
    /// <exception cref="InvalidProblemException">It is negative.</exception>
    public double Heat
    {
        get;
        init => field = Require.NotNegative(value, "heat");
    }

    /// <summary>The shelves that it may be on, from 1 as in files and placements; empty for all.</summary>
    public ImmutableArray<int> ShelfNumbers
    {
        get => [.. Shelves.Select(shelf => shelf + 1)];
        init => Shelves = [.. value.Select(number => number - 1)];
    }

    /// <summary>The same list as <see cref="ShelfNumbers"/>, but from 0. Setting either one sets both.</summary>
    public ImmutableArray<int> Shelves { get; init; } = [];

    /// <summary>Where it is pinned, on whichever shelf.</summary>
    public (double X, double Y)? Position
    {
        get;
        init => field = value is var (x, y) ? (Require.Finite(x, "position.x"), Require.Finite(y, "position.y")) : null;
    }

    /// <summary>Whether it stands, hangs or may do either.</summary>
    public Mount Mount { get; init; }

    internal bool IsBox => Length is not null;

    /// <summary>Of its footprint.</summary>
    internal double Area => Length * Width ?? Math.PI * Radius * Radius;

    /// <summary>The mean of x² + y² over its footprint, about its center.</summary>
    internal double SquaredGyration => (Length * Length + Width * Width) / 12 ?? Radius * Radius / 2;

    /// <summary>By this much the mean of x² is over half of that, and the mean of y² under, at an angle of 0.</summary>
    internal double Elongation => (Length * Length - Width * Width) / 24 ?? 0;

    /// <summary>A box that may stand anywhere, and at any angle.</summary>
    /// <exception cref="InvalidProblemException">The name is empty, or a number is not positive.</exception>
    public static LayoutObject Box(string id, double length, double width, double height, double mass)
    {
        var diagonal = double.Hypot(Require.Positive(length, "length"), Require.Positive(width, "width"));
        return new LayoutObject(id, Math.Max(diagonal / 2, Limits.MinMagnitude), height, mass)
        {
            Length = length,
            Width = width,
        };
    }

    /// <param name="x">Of its center.</param>
    /// <param name="y">Likewise.</param>
    /// <param name="angle">In degrees.</param>
    internal Footprint FootprintAt(double x, double y, double angle) =>
        (Length, Width) is ({ } length, { } width)
            ? Footprint.OfBox(x, y, length, width, angle)
            : Footprint.OfDisc(x, y, Radius);

    internal LayoutObject Renamed(string id) => this with { Id = id };

    /// <summary>The same object in other units.</summary>
    /// <param name="length">Converts a length.</param>
    /// <param name="mass">Converts a mass.</param>
    internal LayoutObject Converted(Func<double, double> length, Func<double, double> mass)
    {
        var body = IsBox
            ? Box(Id, length(Length!.Value), length(Width!.Value), length(Height), mass(Mass))
            : new LayoutObject(Id, length(Radius), length(Height), mass(Mass));
        return body with
        {
            Angles = Angles,
            Heat = Heat,
            Shelves = Shelves,
            Position = Position is var (x, y) ? (length(x), length(y)) : null,
            Mount = Mount,
        };
    }

    internal bool IsAllowedOn(int shelf) => Shelves.IsEmpty || Shelves.Contains(shelf);
}
