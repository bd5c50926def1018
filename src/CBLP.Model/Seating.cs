namespace CBLP.Model;

/// <summary>Which seats the objects of a problem may have, and how high they are in them.</summary>
internal static class Seating
{
    /// <summary>The floor, the ceiling or both of a compartment, as an object's mount allows.</summary>
    public static Seat[] SeatsOn(this Problem problem, int item, int shelf) =>
        problem.Objects[item].Mount == Mount.Either
            ? [new(shelf, Hangs: false), new(shelf, Hangs: true)]
            : [problem.SeatOn(item, shelf, ratherHangs: false)];

    /// <summary>An object's seat in a compartment. The wish counts only if it may have either mount.</summary>
    public static Seat SeatOn(this Problem problem, int item, int shelf, bool ratherHangs) =>
        new(
            shelf,
            problem.Objects[item].Mount == Mount.Either ? ratherHangs : problem.Objects[item].Mount == Mount.Ceiling
        );

    public static Seat SeatIn(this Problem problem, Partition partition, int item) =>
        problem.SeatOn(item, partition.ShelfOf[item], partition.Hangs(item));

    /// <summary>Where a placement has an object: by the mount that it states, or else by its height.</summary>
    public static Seat SeatAt(this Problem problem, int item, Placement placement)
    {
        var seats = problem.SeatsOn(item, placement.Shelf - 1);
        return placement.Mount is { } stated ? problem.SeatOn(item, placement.Shelf - 1, stated == Mount.Ceiling)
            : double.IsNaN(placement.Center.Z) ? seats[0]
            : seats.MinBy(seat => Math.Abs(problem.CenterHeight(item, seat) - placement.Center.Z));
    }

    /// <summary>The height of an object's center: formula 1.</summary>
    public static double CenterHeight(this Problem problem, int item, Seat seat) =>
        problem.Container.Bottom(seat, problem.Objects[item]) + problem.Objects[item].Height / 2;

    /// <summary>Whether one of two in a compartment stands and the other hangs above it, by the clearance.</summary>
    public static bool ShareGround(this Problem problem, int first, Seat firstSeat, int second, Seat secondSeat) =>
        firstSeat.Hangs != secondSeat.Hangs && problem.AreShortEnoughToPass(first, second, firstSeat.Shelf);

    /// <summary>Whether they would share ground, were one to stand and the other to hang.</summary>
    public static bool AreShortEnoughToPass(this Problem problem, int first, int second, int shelf) =>
        problem.Objects[first].Height + problem.Objects[second].Height + problem.Clearance.Objects
        <= problem.Container.Shelves[shelf] + Limits.Slack * problem.Container.Height;
}
