namespace CBLP.Model;

/// <summary>Where an object was in an earlier layout. The objective <c>change</c> charges for leaving it.</summary>
public sealed record FormerPlace
{
    /// <param name="shelfNumber">From 1. The container may no longer have that shelf.</param>
    /// <param name="x">Of its middle.</param>
    /// <param name="y">Likewise.</param>
    /// <exception cref="InvalidProblemException">A number is out of its range.</exception>
    public FormerPlace(int shelfNumber, double x, double y)
    {
        Require.That(shelfNumber >= 1, "was.shelf", $"must be at least 1, but is {shelfNumber}");
        ShelfNumber = shelfNumber;
        X = Require.Finite(x, "was.x");
        Y = Require.Finite(y, "was.y");
    }

    /// <summary>Its shelf, from 1.</summary>
    public int ShelfNumber { get; }

    /// <summary>The x of its middle.</summary>
    public double X { get; }

    /// <summary>The y of its middle.</summary>
    public double Y { get; }

    /// <summary>In degrees; 0 by default.</summary>
    public double Angle
    {
        get;
        init => field = Require.Finite(value, "was.angle");
    }

    /// <summary>The floor or the ceiling. By default it stood, unless it can only hang.</summary>
    /// <exception cref="InvalidProblemException">It is <see cref="Mount.Either"/>.</exception>
    public Mount? Mount
    {
        get;
        init
        {
            Require.That(value != Model.Mount.Either, "was.mount", $"must be \"floor\" or \"ceiling\"");
            field = value;
        }
    }

    internal static FormerPlace Of(Placement placement) =>
        new(placement.Shelf, placement.Center.X, placement.Center.Y)
        {
            Angle = placement.Angle ?? 0,
            Mount = placement.Mount,
        };

    internal Seat SeatOf(LayoutObject item) => new(ShelfNumber - 1, (Mount ?? item.Mount) == Model.Mount.Ceiling);

    internal FormerPlace Converted(Func<double, double> length) =>
        new(ShelfNumber, length(X), length(Y)) { Angle = Angle, Mount = Mount };
}
