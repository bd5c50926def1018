using System.Numerics;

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

/// <summary>An upright cylinder or box to be put on a shelf.</summary>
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

    /// <summary>Its mass. Its own inertia is that of a uniform solid.</summary>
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

    /// <summary>
    /// From its middle to its center of mass, in its own axes, with x along its length. A cylinder with an offset in x
    /// or y gets an angle.
    /// </summary>
    public Point3 CenterOfMass
    {
        get;
        init =>
            field = new Point3(
                Require.Finite(value.X, "centerOfMass.x"),
                Require.Finite(value.Y, "centerOfMass.y"),
                Require.Finite(value.Z, "centerOfMass.z")
            );
    }

    /// <summary>The share by which its mass may be off, either way. It is reported, and binds nothing.</summary>
    /// <exception cref="InvalidProblemException">It is negative, or 1 or more.</exception>
    public double MassMargin
    {
        get;
        init
        {
            Require.That(
                value is >= 0 and < 1,
                "massMargin",
                $"must be a share from 0 to under 1, such as 0.05 for 5%, but is {value}"
            );
            field = value;
        }
    }

    /// <summary>The ground beside it that nothing else may take; none by default.</summary>
    /// <exception cref="InvalidProblemException">It is a cylinder, and the sides differ.</exception>
    public KeepClear KeepClear
    {
        get;
        init
        {
            Require.That(IsBox || value.IsEven, "keepClear", $"must be one number for a cylinder, which has no sides");
            field = value;
        }
    }

    /// <summary>Where it was in an earlier layout; null for an object that is new.</summary>
    public FormerPlace? Was { get; init; }

    /// <summary>What it costs not to be where it <see cref="Was"/>; 1 by default.</summary>
    /// <exception cref="InvalidProblemException">It is negative.</exception>
    public double MoveCost
    {
        get;
        init => field = Require.NotNegative(value, "moveCost");
    } = 1;

    /// <summary>What it adds to the value under <see cref="Objective.Worth"/>, if it is placed; 1 by default.</summary>
    /// <exception cref="InvalidProblemException">It is negative.</exception>
    public double Worth
    {
        get;
        init => field = Require.NotNegative(value, "worth");
    } = 1;

    /// <summary>Whether it has to be placed under <see cref="Objective.Worth"/> too.</summary>
    public bool IsRequired { get; init; }

    internal bool IsBox => Length is not null;

    /// <summary>Whether it makes a difference how it is turned.</summary>
    internal bool HasAngle => IsBox || MassOffset != 0;

    /// <summary>Its <see cref="CenterOfMass"/> seen from above.</summary>
    internal Complex MassOffset => new(CenterOfMass.X, CenterOfMass.Y);

    /// <summary>The radius of the circle around its ground, about the middle of that.</summary>
    internal double GroundRadius => KeepClear.IsNone ? Radius : GroundAt(0, 0, 0).Around.Radius;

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

    /// <summary>Its footprint with what it keeps clear, which is what every gap is measured from.</summary>
    /// <inheritdoc cref="FootprintAt"/>
    internal Footprint GroundAt(double x, double y, double angle)
    {
        var body = FootprintAt(x, y, angle);
        if (KeepClear.IsNone)
            return body;
        if (!IsBox)
            return body with { Rounding = Radius + KeepClear.Front };

        return body with
        {
            Center = body.Center + body.Heading * KeepClear.Shift,
            HalfLength = body.HalfLength + (KeepClear.Front + KeepClear.Back) / 2,
            HalfWidth = body.HalfWidth + (KeepClear.Left + KeepClear.Right) / 2,
        };
    }

    /// <summary>Whether all is the same, also within the lists.</summary>
    internal bool IsLike(LayoutObject other) =>
        Shelves.SequenceEqual(other.Shelves)
        && Angles.SequenceEqual(other.Angles)
        && this with { Shelves = other.Shelves, Angles = other.Angles } == other;

    /// <summary>
    /// The object held to a place: its shelf, its position, its angle and, if that was open, its mount.
    /// </summary>
    internal LayoutObject PinnedAt(FormerPlace place) =>
        this with
        {
            ShelfNumbers = [place.ShelfNumber],
            Position = (place.X, place.Y),
            Angles = IsBox ? [place.Angle % 360] : [],
            Mount = Mount == Mount.Either ? place.SeatOf(this).Mount : Mount,
        };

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
            CenterOfMass = new Point3(length(CenterOfMass.X), length(CenterOfMass.Y), length(CenterOfMass.Z)),
            MassMargin = MassMargin,
            KeepClear = KeepClear.Select(length),
            Was = Was?.Converted(length),
            MoveCost = MoveCost,
            Worth = Worth,
            IsRequired = IsRequired,
        };
    }

    internal bool IsAllowedOn(int shelf) => Shelves.IsEmpty || Shelves.Contains(shelf);
}
