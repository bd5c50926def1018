using System.Numerics;
using CBLP.Model;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Wire;

/// <summary>Between the solver's patches and the messages of work.proto.</summary>
internal static class PatchCodec
{
    public static Proto.PatchUnit Encode(PatchUnit unit) =>
        new()
        {
            Loose = Encode(unit.Loose),
            Held = Encode(unit.Held),
            Wall = unit.Wall,
            From = unit.From,
            To = unit.To,
            Effort = unit.Effort,
            Play = unit.Play,
            SizeGap = unit.SizeGap,
            Fixtures = WorkCodec.Encode(unit.Fixtures),
            Core = unit.Core is { } core ? Encode(core) : null,
        };

    public static PatchUnit Decode(Proto.PatchUnit unit) =>
        new(Decode(unit.Loose), Decode(unit.Held), unit.Wall, unit.From, unit.To, unit.Effort)
        {
            Play = unit.Play,
            SizeGap = unit.SizeGap,
            Fixtures = WorkCodec.Decode(unit.Fixtures),
            Core = unit.Core is { } core ? Decode(core) : null,
        };

    public static Proto.PatchChange Encode(PatchChange change) =>
        new()
        {
            Loose = Encode(change.Loose),
            Origins = { change.Origins },
            Growth = change.Growth,
        };

    public static PatchChange Decode(Proto.PatchChange change) =>
        new(Decode(change.Loose), [.. change.Origins], change.Growth);

    public static Proto.PiecesUnit Encode(PiecesUnit unit) =>
        new()
        {
            Pieces = { unit.Pieces.Select(Encode) },
            Wall = unit.Wall,
            From = unit.From,
            To = unit.To,
            Effort = unit.Effort,
            Goal = WorkCodec.Encode(unit.Goal),
            Whole = WorkCodec.Encode(unit.Whole),
            Overhead = unit.Overhead,
        };

    public static PiecesUnit Decode(Proto.PiecesUnit unit) =>
        new(
            [.. unit.Pieces.Select(Decode)],
            unit.Wall,
            unit.From,
            unit.To,
            unit.Effort,
            WorkCodec.Decode(unit.Goal),
            WorkCodec.Decode(unit.Whole)
        )
        {
            Overhead = unit.Overhead,
        };

    public static Proto.PiecesChange Encode(PiecesChange change) =>
        new()
        {
            Loose = { change.Loose.Select(WorkCodec.Encode) },
            Softness = change.Softness,
            Pressures = { change.Pressures },
        };

    public static PiecesChange Decode(Proto.PiecesChange change) =>
        new([.. change.Loose.Select(WorkCodec.Decode)], change.Softness, [.. change.Pressures]);

    private static Proto.Piece Encode(Piece piece) =>
        new()
        {
            Loose = WorkCodec.Encode(piece.Loose),
            Held = WorkCodec.Encode(piece.Held),
            Region = Encode(piece.Region),
            Room = piece.Room,
            Spare = { piece.Spare },
        };

    private static Piece Decode(Proto.Piece piece) =>
        new(WorkCodec.Decode(piece.Loose), WorkCodec.Decode(piece.Held), Decode(piece.Region))
        {
            Room = piece.Room,
            Spare = [.. piece.Spare],
        };

    private static Proto.Region Encode(Footprint region) =>
        new()
        {
            X = region.Center.Real,
            Y = region.Center.Imaginary,
            HalfLength = region.HalfLength,
            HalfWidth = region.HalfWidth,
            Cos = region.Heading.Real,
            Sin = region.Heading.Imaginary,
            Rounding = region.Rounding,
        };

    private static Footprint Decode(Proto.Region region) =>
        new(
            new Complex(region.X, region.Y),
            region.HalfLength,
            region.HalfWidth,
            new Complex(region.Cos, region.Sin),
            region.Rounding
        );

    private static Proto.Slots Encode(Slots slots) =>
        new()
        {
            X = { slots.X },
            Y = { slots.Y },
            Radius = { slots.Radius },
        };

    private static Slots Decode(Proto.Slots slots) => new([.. slots.X], [.. slots.Y], [.. slots.Radius]);
}
