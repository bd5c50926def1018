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
            Fixtures = WorkCodec.Encode(unit.Fixtures),
            Core = unit.Core,
        };

    public static PatchUnit Decode(Proto.PatchUnit unit) =>
        new(Decode(unit.Loose), Decode(unit.Held), unit.Wall, unit.From, unit.To, unit.Effort)
        {
            Play = unit.Play,
            Fixtures = WorkCodec.Decode(unit.Fixtures),
            Core = unit.Core,
        };

    public static Proto.PatchChange Encode(PatchChange change) =>
        new() { Loose = Encode(change.Loose), Growth = change.Growth };

    public static PatchChange Decode(Proto.PatchChange change) => new(Decode(change.Loose), change.Growth);

    private static Proto.Slots Encode(Slots slots) =>
        new()
        {
            X = { slots.X },
            Y = { slots.Y },
            Radius = { slots.Radius },
        };

    private static Slots Decode(Proto.Slots slots) => new([.. slots.X], [.. slots.Y], [.. slots.Radius]);
}
