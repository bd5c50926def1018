using CBLP.Model;

namespace CBLP.Formats.Report;

/// <summary>The ground that an object keeps clear, with the object's own, as a solid through its height.</summary>
internal sealed record ClearGround(string Name, Footprint Ground, Point3 Center, double Height)
{
    public const string GroupName = "keep clear";

    public static IEnumerable<ClearGround> AllOf(MeasuredLayout layout) =>
        from entry in layout.Problem.Objects.Index()
        where !entry.Item.KeepClear.IsNone
        let ground = layout.Ground(entry.Index)
        let center = new Point3(ground.Center.Real, ground.Center.Imaginary, layout.Center(entry.Index).Z)
        select new ClearGround($"kept clear for {entry.Item.Id}", ground, center, entry.Item.Height);
}
