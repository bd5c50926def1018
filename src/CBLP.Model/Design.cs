namespace CBLP.Model;

/// <summary>
/// An earlier layout as far as it applies to a problem, whose objects may since have been added, removed or resized.
/// </summary>
/// <param name="ShelfOf">Each object's shelf, or −1 where the earlier layout has none for it.</param>
/// <param name="X">Its position there.</param>
/// <param name="Y">Likewise.</param>
internal sealed record Design(ImmutableArray<int> ShelfOf, ImmutableArray<double> X, ImmutableArray<double> Y)
{
    /// <summary>Each object's angle in degrees; empty for a problem that has no angles.</summary>
    public ImmutableArray<double> Angles { get; init; } = [];

    /// <summary>Whether each object hangs; empty for a problem that leaves no mount open.</summary>
    public ImmutableArray<bool> Hanging { get; init; } = [];

    public int Known => ShelfOf.Count(shelf => shelf >= 0);

    /// <summary>Each object's placement, by id. A lone object and the first of its copies are the same one.</summary>
    public static Placement?[] Match(Problem problem, IEnumerable<Placement> placements)
    {
        var byId = placements
            .Where(placement => double.Hypot(placement.Center.X, placement.Center.Y) <= Limits.MaxMagnitude)
            .DistinctBy(placement => placement.Id)
            .ToDictionary(placement => placement.Id);
        var ids = problem.Objects.Select(item => item.Id).ToHashSet();
        Placement? Renamed(string id)
        {
            var name = Copies.NameOf(id);
            var other = id == Copies.IdOf(name, 1) ? name : Copies.IdOf(id, 1);
            return ids.Contains(other) ? null : byId.GetValueOrDefault(other);
        }

        return [.. problem.Objects.Select(item => byId.GetValueOrDefault(item.Id) ?? Renamed(item.Id))];
    }

    public static Design Of(Problem problem, IEnumerable<Placement> placements)
    {
        var found = Match(problem, placements.Where(at => at.Shelf >= 1 && at.Shelf <= problem.ShelfCount));
        return new Design(
            [.. found.Select(at => at?.Shelf - 1 ?? -1)],
            [.. found.Select(at => at?.Center.X ?? 0)],
            [.. found.Select(at => at?.Center.Y ?? 0)]
        )
        {
            Angles = problem.HasAngles
                ? [.. found.Select(at => at?.Angle is { } angle && double.IsFinite(angle) ? angle : 0)]
                : [],
            Hanging = problem.LeavesMountsOpen
                ? [.. found.Select((at, item) => at is not null && problem.SeatAt(item, at).Hangs)]
                : [],
        };
    }

    /// <summary>Where the objects say that they were; null if none does.</summary>
    public static Design? OfFormerPlaces(Problem problem)
    {
        var placements =
            from item in problem.Objects
            where item.Was is not null
            select new Placement(item.Id, item.Was!.ShelfNumber, new Point3(item.Was.X, item.Was.Y, 0))
            {
                Angle = item.Was.Angle,
                Mount = item.Was.SeatOf(item).Mount,
            };
        return Of(problem, placements) is { Known: > 0 } design ? design : null;
    }

    public bool Hangs(int item) => !Hanging.IsEmpty && Hanging[item];

    public ImmutableArray<Placement> Placements(Problem problem) =>
        [
            .. problem
                .Objects.Select(
                    (item, index) =>
                        new Placement(item.Id, ShelfOf[index] + 1, new Point3(X[index], Y[index], 0))
                        {
                            Angle = item.HasAngle ? Angles[index] : null,
                            Mount = item.Mount == Mount.Either ? new Seat(ShelfOf[index], Hangs(index)).Mount : null,
                        }
                )
                .Where(placement => placement.Shelf > 0),
        ];

    /// <summary>The design itself, if it is a valid layout of the problem.</summary>
    public MeasuredLayout? AsItIs(Problem problem) =>
        ToLayout(problem) is { } layout ? Verifier.Accept(problem, layout) : null;

    /// <summary>Null unless it has a place for all objects that need one. It may break any rule.</summary>
    public Layout? ToLayout(Problem problem) =>
        problem.Objects.Where((_, item) => ShelfOf[item] < 0).Any(item => Worths.MustPlace(problem, item))
            ? null
            : KnownPart(problem);

    /// <summary>It leaves out the objects that have no place; null if that is all of them.</summary>
    public Layout? KnownPart(Problem problem)
    {
        ImmutableArray<int> leftOut = [.. Enumerable.Range(0, ShelfOf.Length).Where(item => ShelfOf[item] < 0)];
        if (Known == 0)
            return null;

        ImmutableArray<T> Placed<T>(ImmutableArray<T> all) => [.. all.Where((_, item) => ShelfOf[item] >= 0)];
        var partition = new Partition(Placed(ShelfOf).AsSpan(), problem.ShelfCount) { Hanging = Placed(Hanging) };
        return new Layout(partition, Placed(X).AsSpan(), Placed(Y).AsSpan(), Placed(Angles).AsSpan())
        {
            LeftOut = leftOut,
        };
    }
}
