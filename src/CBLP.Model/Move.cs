namespace CBLP.Model;

/// <summary>How an object gets from one place to another.</summary>
/// <param name="From">Its seat before.</param>
/// <param name="To">Its seat afterward.</param>
/// <param name="Distance">In x and y; 0 within rounding.</param>
/// <param name="Turn">In degrees, from −180 to 180; 0 within rounding.</param>
internal readonly record struct Move(Seat From, Seat To, double Distance, double Turn)
{
    public bool IsNone => From == To && Distance == 0 && Turn == 0;

    /// <summary>From where an object was. As for the objective, only a box's turn counts.</summary>
    public static Move Of(MeasuredLayout measured, int item)
    {
        var own = measured.Problem.Objects[item];
        var move = Between(own.Was!, measured, item);
        return own.IsBox ? move : move with { Turn = 0 };
    }

    /// <summary>From any place to that of an object in a layout.</summary>
    public static Move Between(FormerPlace place, MeasuredLayout measured, int item)
    {
        var (own, layout) = (measured.Problem.Objects[item], measured.Layout);
        var (from, to) = (place.SeatOf(own), measured.SeatOf(item));
        var distance = double.Hypot(layout.X[item] - place.X, layout.Y[item] - place.Y);
        var turn = own.HasAngle ? Math.IEEERemainder(layout.AngleOf(item) - place.Angle, 360) : 0;

        // An object that fills its compartment is in the same place whether it stands or hangs.
        var fills = Math.Abs(measured.Problem.Container.Shelves[to.Shelf] - own.Height) <= measured.HeightSlack;
        return new Move(
            fills && from.Shelf == to.Shelf ? to : from,
            to,
            distance > measured.RadialSlack ? distance : 0,
            Math.Abs(turn) > Limits.AngleSlack ? turn : 0
        );
    }

    public string Describe(Wording words)
    {
        List<string> steps = [];
        if (From.Shelf != To.Shelf)
            steps.Add($"from shelf {From.Shelf + 1} to shelf {To.Shelf + 1}");
        if (From.Hangs != To.Hangs)
            steps.Add(To.Hangs ? "from the floor to the ceiling" : "from the ceiling to the floor");
        if (Distance > 0)
            steps.Add($"{words.Length(Distance)} sideways");
        if (Turn != 0)
            steps.Add($"turned by {words.Number(Turn)}°");
        return string.Join(", ", steps);
    }
}
