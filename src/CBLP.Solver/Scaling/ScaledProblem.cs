using System.Numerics;
using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Grounds;

namespace CBLP.Solver.Scaling;

/// <summary>
/// A problem in the solver's units: lengths in mean radii, masses as shares of the objects' total. Each number is
/// rounded to 40 bits, so that a problem restated in other units becomes the very same one.
/// </summary>
/// <remarks>
/// Two rules vanish here. Each object grows by the ground that it keeps clear and by half of the clearance, and the
/// wall takes the rest. The target and its box become those that the objects alone must meet, beside the structure.
/// </remarks>
internal abstract class ScaledProblem
{
    /// <summary>More than the relative error that the rounding to 40 bits leaves in any sum or product here.</summary>
    public const double Rounding = 1e-11;

    /// <summary>The share of a shelf that a good packing covers.</summary>
    public const double PackingDensity = 0.82;

    /// <summary>What is left of an object that is smaller than the verifier's slack.</summary>
    private const double LeastRadius = 1e-30;

    private readonly ScaledWall _wall;
    private readonly double[] _heights;
    private readonly double[] _massRises;
    private readonly double[] _headroom;

    protected ScaledProblem(Problem problem, Purpose purpose)
    {
        var container = problem.Container;
        var growth = problem.Clearance.Objects / 2;
        Problem = problem;
        double RadiusOf(LayoutObject item) =>
            item.GroundAt(0, 0, 0) is { IsRound: false } box
                ? Outline.EqualAreaRadius(box.HalfLength, box.HalfWidth, growth)
                : item.GroundRadius + growth;
        Length = problem.Objects.Average(RadiusOf);
        Lining = problem.Clearance.Wall - growth;
        Leverage = problem.TotalMass / (problem.TotalMass + container.Structure.Mass);
        var area = problem.Objects.Sum(item => Math.Pow(RadiusOf(item) / Length, 2));
        _wall = new ScaledWall(problem, Length, Lining, area / problem.ShelfCount / PackingDensity);
        Grounds = new ShelfGrounds(container, Boundary, _wall.Origin, Lining, Scale);
        StructureCenter = container.Structure.Mass > 0 ? Scale(container.Structure.X, container.Structure.Y) : 0;
        Wall = WallOf(container.Size);
        AmpleRadius = Scale(double.IsFinite(Wall) ? container.WidestRadius : AmpleOpenRadius());
        Allowances = Allowances.For(purpose, AmpleRadius, Scale(container.Height));

        // A valid layout may have a pinned object off its place by the slack, and cross each rim by as much again.
        // With the pins put back, it is an exact layout of smaller objects with a wider box.
        var give = purpose == Purpose.Proof ? 2 * Allowances.Width : 0;
        double Shrunk(double length) => Math.Max(LeastRadius, length - give);
        if (problem.HasBoxes)
        {
            Outlines = OutlinesOf(problem, item => new Outline(item, growth, Scale, Shrunk));
            Radius = [.. Outlines.Select(own => Outline.EqualAreaRadius(own.HalfLength, own.HalfWidth, own.Rounding))];
            InnerRadius = [.. Outlines.Select(own => own.HalfWidth + own.Rounding)];
            OuterRadius = [.. Outlines.Select(own => own.HalfDiagonal + own.Rounding)];
        }
        else
        {
            Radius = InnerRadius = OuterRadius = [.. problem.Objects.Select(item => Shrunk(Scale(RadiusOf(item))))];
        }

        Mass = [.. problem.Objects.Select(item => Round(item.Mass / problem.TotalMass))];

        Area = Radius.Sum(radius => radius * radius);
        SizeCount = Outlines?.Distinct().Count() ?? Radius.Distinct().Count();
        LargestFirst = [.. Enumerable.Range(0, Count).OrderByDescending(item => Radius[item])];

        Floor = [.. Enumerable.Range(0, ShelfCount).Select(shelf => Scale(container.Floor(shelf)))];
        Height = Scale(container.Height);
        HeightOrigin = Scale(container.Structure.Mass > 0 ? container.Structure.Z : container.Height / 2);
        _heights = [.. problem.Objects.Select(item => Scale(item.Height))];
        _massRises = [.. problem.Objects.Select(item => Scale(item.CenterOfMass.Z))];
        _headroom = [.. container.Shelves.Select(height => Scale(height) + Allowances.Height)];

        var balance = problem.Balance;
        double Levered(double length) => Scale(length / Leverage);
        double HalfWidth(double? tolerance) => Levered(tolerance ?? double.PositiveInfinity) + give / Leverage;
        var radial = HalfWidth(balance.ToleranceRadial);
        var target = Scale(TargetOfObjects.Real, TargetOfObjects.Imaginary);
        Box = new CenterBox(
            target.Real,
            target.Imaginary,
            Math.Min(HalfWidth(balance.ToleranceX), radial),
            Math.Min(HalfWidth(balance.ToleranceY), radial),
            radial
        );
        TargetZ = Levered((balance.TargetZ ?? 0) - (1 - Leverage) * container.Structure.Z);
        ToleranceZ = Levered(balance.ToleranceZ ?? double.PositiveInfinity) + Allowances.Height / Leverage;
    }

    /// <summary>In the user's units.</summary>
    public Problem Problem { get; }

    public Allowances Allowances { get; }

    public int Count => Radius.Length;

    public int ShelfCount => Problem.ShelfCount;

    /// <inheritdoc cref="Container.IsUpright"/>
    public bool IsUpright => Problem.Container.IsUpright;

    public Boundary Boundary => _wall.Boundary;

    /// <summary>The unit of length, in the user's units.</summary>
    public double Length { get; }

    /// <summary>How far the solver's wall is inside the real one, in the user's units. It may be negative.</summary>
    public double Lining { get; }

    /// <summary>The objects' share of all mass: how far the center of mass moves when theirs moves by 1.</summary>
    public double Leverage { get; }

    /// <summary>For a box, that of a disc with its area.</summary>
    public double[] Radius { get; }

    /// <summary>That of the largest disc inside each object.</summary>
    public double[] InnerRadius { get; }

    /// <summary>That of the smallest disc around each object.</summary>
    public double[] OuterRadius { get; }

    /// <summary>Each object's, and the same one for those that are alike; null if all are discs.</summary>
    public Outline[]? Outlines { get; }

    public double[] Mass { get; }

    /// <summary>Σ r²</summary>
    public double Area { get; }

    /// <summary>How many different sizes there are.</summary>
    public int SizeCount { get; }

    /// <summary>Whether all objects are discs, and of one size.</summary>
    public bool HasOneRadius => SizeCount == 1 && Outlines is null;

    public int[] LargestFirst { get; }

    public ShelfGrounds Grounds { get; }

    public double[] Floor { get; }

    /// <summary>The container's, where it is widest; infinite when the size is minimized without a limit.</summary>
    public double Wall { get; }

    /// <summary>How far the container reaches or, if its size is open, far more than any layout worth having does.</summary>
    public double AmpleRadius { get; }

    /// <summary>The container's height.</summary>
    public double Height { get; }

    /// <summary>The structure's center, if it has a mass, which thus drops out of every moment.</summary>
    public double HeightOrigin { get; }

    /// <summary>The structure's center in x and y, if it has a mass.</summary>
    public Complex StructureCenter { get; }

    /// <summary>Where the objects' center of mass may be in x and y.</summary>
    public CenterBox Box { get; }

    public double TargetZ { get; }

    /// <summary>With its allowance; infinite if the height is free.</summary>
    public double ToleranceZ { get; }

    /// <summary>About how far an object rises when it goes up to a random other shelf.</summary>
    public double TypicalRise => Height / 3;

    /// <summary>Where their center of mass brings the whole's to the target, in the user's x and y.</summary>
    private Complex TargetOfObjects =>
        (
            new Complex(Problem.Balance.TargetX, Problem.Balance.TargetY)
            - (1 - Leverage) * new Complex(Problem.Container.Structure.X, Problem.Container.Structure.Y)
        ) / Leverage;

    /// <summary>To 40 bits.</summary>
    public static double Round(double value) =>
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(value) + 0x1000) & ~0x1FFFL);

    /// <summary>How much narrower than <see cref="Wall"/> the container is for this object on this seat.</summary>
    public double Inset(int item, Seat seat) =>
        IsUpright ? 0 : Wall - Scale(Problem.Container.RoomFor(seat, Problem.Objects[item]) - Lining);

    /// <summary>The <see cref="Inset"/> with the mount that leaves the most room.</summary>
    public double LeastInset(int item, int shelf) =>
        IsUpright
            ? 0
            : Math.Min(Inset(item, LowSeat(item, shelf)), Inset(item, Problem.SeatOn(item, shelf, ratherHangs: true)));

    /// <summary>An object's seat in a compartment, if it stands where it may.</summary>
    public Seat LowSeat(int item, int shelf) => Problem.SeatOn(item, shelf, ratherHangs: false);

    /// <summary>The height of an object's center of mass.</summary>
    public double CenterHeight(int item, Seat seat) =>
        (seat.Hangs ? Scale(Problem.CenterHeight(item, seat)) : Floor[seat.Shelf] + _heights[item] / 2)
        + _massRises[item];

    /// <summary>How far an object's center of mass is above its middle.</summary>
    public double MassRise(int item) => _massRises[item];

    public bool FitsHeight(int item, int shelf) => _heights[item] <= _headroom[shelf];

    /// <summary>How far the center of mass of all objects is above its target.</summary>
    public double HeightOffset(in MassMoments all) => all.Z + HeightOrigin - TargetZ;

    /// <summary>The whole's center of mass in the user's z, when the objects' is this far above its target.</summary>
    public double UnscaleHeight(double offset) => (Problem.Balance.TargetZ ?? 0) + offset * Length * Leverage;

    /// <summary>Σ r²</summary>
    public double AreaOf(IEnumerable<int> items) => items.Sum(item => Radius[item] * Radius[item]);

    public double Scale(double length) => Round(length / Length);

    /// <summary>A point of the user's.</summary>
    public Complex Scale(double x, double y) => new(Scale(x - _wall.Origin.Real), Scale(y - _wall.Origin.Imaginary));

    /// <summary>A point in the user's x and y.</summary>
    public (double X, double Y) Unscale(double x, double y) =>
        (x * Length + _wall.Origin.Real, y * Length + _wall.Origin.Imaginary);

    /// <inheritdoc cref="ScaledWall.WallOf"/>
    public double WallOf(double size) => _wall.WallOf(size);

    /// <inheritdoc cref="ScaledWall.SizeOf"/>
    public double SizeOf(double wall) => _wall.SizeOf(wall);

    /// <summary>An object at a place, with the nearest angle that it may have.</summary>
    public Footprint FootprintOf(int item, double x, double y, double angle) =>
        Outlines?[item].At(x, y, angle) ?? Footprint.OfDisc(x, y, Radius[item]);

    private static Outline[] OutlinesOf(Problem problem, Func<LayoutObject, Outline> make)
    {
        Dictionary<(double, double?, double?, KeepClear, string), Outline> known = [];
        Outline Shared(LayoutObject item)
        {
            var kind = (item.Radius, item.Length, item.Width, item.KeepClear, string.Join(' ', item.Angles));
            return known.TryGetValue(kind, out var outline) ? outline : known[kind] = make(item);
        }

        return [.. problem.Objects.Select(Shared)];
    }

    /// <summary>
    /// Several times the room for all objects on one shelf, beyond pins, distances and the target. An obstacle counts by
    /// the ground that it takes from them, so a far or a huge one does not.
    /// </summary>
    private double AmpleOpenRadius()
    {
        var given = Problem;
        var objects = Math.Sqrt(given.Objects.Sum(item => Math.Pow(item.GroundRadius + given.Clearance.Objects, 2)));
        var farthestPin = given.Objects.Max(item => item.Position is var (x, y) ? double.Hypot(x, y) : 0);
        var target = TargetOfObjects.Magnitude + Length * StructureCenter.Magnitude;
        var area = Math.Pow(objects / Length, 2);
        var obstacles = Length * Grounds.Different.Max(ground => ground.Area.WallFor(area) - Math.Sqrt(area));
        var apart = given.Distances.Max(limit => limit.Min) ?? 0;
        var around = 8 * objects + 4 * (obstacles + given.Clearance.Wall + farthestPin + apart + target);

        // In a narrow strip, all objects may have to stand in one line.
        var inLine =
            Boundary is StripBoundary
                ? 4 * Length * Boundary.Farthest(Grounds.Different.Max(ground => ground.Area.WallFor(area)))
                : 0;
        return around + inLine;
    }
}
