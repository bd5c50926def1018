using CBLP.Model;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;
using Kind = CBLP.Cluster.Wire.Proto.WorkUnit.KindOneofCase;

namespace CBLP.Cluster.Wire;

/// <summary>Between the solver's units and outcomes and the messages of work.proto.</summary>
internal static class WorkCodec
{
    public static Proto.WorkUnit Encode(WorkUnit unit)
    {
        var message = unit switch
        {
            OpeningUnit opening => new Proto.WorkUnit { OpeningMoves = opening.Moves },
            ProofUnit proof => new Proto.WorkUnit { ProofNodes = proof.Nodes },
            TupleUnit tuples => new Proto.WorkUnit
            {
                Tuples = new() { Tuples = { tuples.Tuples.Select(JobCodec.Encode) }, Draws = tuples.Draws },
            },
            AnnealUnit anneal => new Proto.WorkUnit { Anneal = Encode(anneal) },
            HopUnit hops => new Proto.WorkUnit { Hops = Encode(hops) },
            PiecesUnit pieces => new Proto.WorkUnit { Pieces = PatchCodec.Encode(pieces) },
            PatchUnit patch => new Proto.WorkUnit { Patch = PatchCodec.Encode(patch) },
            MendUnit mend => new Proto.WorkUnit { Mend = MendCodec.Encode(mend) },
            TilingUnit tiling => new Proto.WorkUnit { Tiling = MendCodec.Encode(tiling) },
            VariantUnit variant => new Proto.WorkUnit { Variant = MendCodec.Encode(variant) },
            SimplifiedUnit simple => new Proto.WorkUnit { Simplified = Encode(simple.Inner) },
            _ => throw new ArgumentException("The kind of work unit has no wire form.", nameof(unit)),
        };
        (message.Id, message.Seed, message.StudyCase) = (unit.Id, unit.Seed, unit.Case);
        return message;
    }

    public static WorkUnit Decode(Proto.WorkUnit message)
    {
        WorkUnit unit = message.KindCase switch
        {
            Kind.OpeningMoves => new OpeningUnit(message.OpeningMoves),
            Kind.ProofNodes => new ProofUnit(message.ProofNodes),
            Kind.Tuples => new TupleUnit(
                [.. message.Tuples.Tuples.Select(tuple => JobCodec.Decode(tuple)!)],
                message.Tuples.Draws
            ),
            Kind.Anneal => Decode(message.Anneal),
            Kind.Hops => Decode(message.Hops),
            Kind.Pieces => PatchCodec.Decode(message.Pieces),
            Kind.Patch => PatchCodec.Decode(message.Patch),
            Kind.Mend => MendCodec.Decode(message.Mend),
            Kind.Tiling => MendCodec.Decode(message.Tiling),
            Kind.Variant => MendCodec.Decode(message.Variant),
            Kind.Simplified => new SimplifiedUnit(Decode(message.Simplified)),
            _ => throw new InvalidDataException("The kind of work unit is from a later version."),
        };
        return unit with { Id = message.Id, Seed = message.Seed, Case = message.StudyCase };
    }

    public static Proto.Outcome Encode(Outcome outcome) =>
        new()
        {
            UnitId = outcome.UnitId,
            Layout = JobCodec.Encode(outcome.Layout),
            Unfinished = JobCodec.Encode(outcome.Unfinished),
            Proof = JobCodec.Encode(outcome.Proof),
            Tuple = JobCodec.Encode(outcome.Partition),
            Current = { outcome.Current.Select(Encode) },
            Best = { outcome.Best.Select(Encode) },
            Score = Encode(outcome.Score),
            Patch = outcome.Patch is { } change ? PatchCodec.Encode(change) : null,
            Pieces = outcome.Pieces is { } pieces ? PatchCodec.Encode(pieces) : null,
            Inner = outcome.Inner is { } inner ? Encode(inner) : null,
            Shortfall = outcome.Shortfall is var (size, reason) ? new() { Size = size, Reason = reason } : null,
        };

    public static Outcome Decode(Proto.Outcome outcome) =>
        new(outcome.UnitId)
        {
            Layout = JobCodec.Decode(outcome.Layout),
            Unfinished = JobCodec.Decode(outcome.Unfinished),
            Proof = JobCodec.Decode(outcome.Proof),
            Partition = JobCodec.Decode(outcome.Tuple),
            Current = [.. outcome.Current.Select(Decode)],
            Best = [.. outcome.Best.Select(Decode)],
            Score = Decode(outcome.Score),
            Patch = outcome.Patch is { } change ? PatchCodec.Decode(change) : null,
            Pieces = outcome.Pieces is { } pieces ? PatchCodec.Decode(pieces) : null,
            Inner = outcome.Inner is { } inner ? Decode(inner) : null,
            Shortfall = outcome.Shortfall is { } shortfall ? new Shortfall(shortfall.Size, shortfall.Reason) : null,
        };

    private static Proto.AnnealUnit Encode(AnnealUnit unit) =>
        new()
        {
            Shelves = { unit.Shelves.Select(Encode) },
            From = unit.From,
            To = unit.To,
            Effort = unit.Effort,
            Repeats = unit.Repeats,
            Depth = unit.Depth,
            Overhead = unit.Overhead,
            MostSoftness = unit.MostSoftness,
            MostSteps = unit.MostSteps,
            Goal = Encode(unit.Goal),
            Surroundings = unit.Surroundings is { } others ? Encode(others) : null,
        };

    private static AnnealUnit Decode(Proto.AnnealUnit unit) =>
        new(
            [.. unit.Shelves.Select(Decode)],
            unit.From,
            unit.To,
            unit.Effort,
            Decode(unit.Goal),
            unit.Surroundings is { } others ? Decode(others) : null
        )
        {
            Repeats = unit.Repeats,
            Depth = unit.Depth,
            Overhead = unit.Overhead,
            MostSoftness = unit.MostSoftness,
            MostSteps = unit.MostSteps,
        };

    private static Proto.HopUnit Encode(HopUnit unit) =>
        new()
        {
            Shelves = { unit.Shelves.Select(Encode) },
            Effort = unit.Effort,
            Goal = Encode(unit.Goal),
        };

    private static HopUnit Decode(Proto.HopUnit unit) =>
        new([.. unit.Shelves.Select(Decode)], unit.Effort, Decode(unit.Goal));

    public static Proto.Goal Encode(Goal goal) =>
        new()
        {
            Incumbent = goal.Incumbent,
            Miss = goal.Miss,
            RunBest = Encode(goal.RunBest),
        };

    public static Goal Decode(Proto.Goal goal) => new(goal.Incumbent, goal.Miss, Decode(goal.RunBest));

    public static Proto.Surroundings Encode(Surroundings others) =>
        new()
        {
            Loads = { others.Loads },
            Turnable = others.Turnable,
            Moments = Encode(others.Moments),
            FixedX = others.Fixed.X,
            FixedY = others.Fixed.Y,
            Sharers = others.Sharers,
            Ends =
            {
                others.Ends.Select(end => new Proto.Point
                {
                    X = end.X,
                    Y = end.Y,
                    Z = end.Z,
                }),
            },
        };

    public static Surroundings Decode(Proto.Surroundings others) =>
        new([.. others.Loads], others.Turnable)
        {
            Moments = Decode(others.Moments),
            Fixed = (others.FixedX, others.FixedY),
            Sharers = others.Sharers,
            Ends = [.. others.Ends.Select(end => new Point3(end.X, end.Y, end.Z))],
        };

    private static Proto.MassMoments Encode(MassMoments sums) =>
        new()
        {
            Mass = sums.Mass,
            X = sums.X,
            Y = sums.Y,
            Z = sums.Z,
            Xx = sums.Xx,
            Yy = sums.Yy,
            Zz = sums.Zz,
            Xy = sums.Xy,
            Xz = sums.Xz,
            Yz = sums.Yz,
        };

    private static MassMoments Decode(Proto.MassMoments sums) =>
        new(sums.Mass, sums.X, sums.Y, sums.Z, sums.Xx, sums.Yy, sums.Zz, sums.Xy, sums.Xz, sums.Yz);

    public static Proto.ShelfLayout Encode(ShelfLayout shelf) =>
        new()
        {
            Shelf = shelf.Shelf,
            Items = { shelf.Items },
            X = { shelf.X },
            Y = { shelf.Y },
            Angles = { shelf.Angles },
            Hung = { shelf.Hung.Order() },
        };

    public static ShelfLayout Decode(Proto.ShelfLayout shelf) =>
        new(shelf.Shelf, [.. shelf.Items], [.. shelf.X], [.. shelf.Y])
        {
            Angles = [.. shelf.Angles],
            Hung = [.. shelf.Hung],
        };

    private static Proto.Score Encode(Score score) => new() { Excess = score.Excess, Value = score.Value };

    private static Score Decode(Proto.Score score) => new(score.Excess, score.Value);
}
