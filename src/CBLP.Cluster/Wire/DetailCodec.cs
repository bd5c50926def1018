using CBLP.Model;
using Place = CBLP.Cluster.Wire.Proto.ObjectDetails.Types.FormerPlace;

namespace CBLP.Cluster.Wire;

/// <summary>
/// Between an object's center of mass, margin, clear ground, former place and worth, and their message in job.proto.
/// </summary>
internal static class DetailCodec
{
    /// <returns>Null for an object that has none of them.</returns>
    public static Proto.ObjectDetails? Encode(LayoutObject item, int index)
    {
        var hasOffset = item.CenterOfMass != default;
        if (
            !hasOffset
            && item is { MassMargin: 0, KeepClear.IsNone: true, Was: null, MoveCost: 1, Worth: 1, IsRequired: false }
        )
        {
            return null;
        }

        var (x, y, z) = item.CenterOfMass;
        var message = new Proto.ObjectDetails
        {
            Item = index,
            CenterOfMass = { hasOffset ? [x, y, z] : Array.Empty<double>() },
            MassMargin = item.MassMargin,
            KeepClear = { item.KeepClear.IsNone ? [] : item.KeepClear.Sides },
            Was = item.Was is { } was ? Encode(was) : null,
            IsRequired = item.IsRequired,
        };
        if (item.MoveCost != 1)
            message.MoveCost = item.MoveCost;
        if (item.Worth != 1)
            message.Worth = item.Worth;
        return message;
    }

    public static LayoutObject Apply(Proto.ObjectDetails details, LayoutObject item) =>
        item with
        {
            CenterOfMass = details.CenterOfMass is [var x, var y, var z] ? new Point3(x, y, z) : default,
            MassMargin = details.MassMargin,
            KeepClear = details.KeepClear is [var front, var back, var left, var right]
                ? new KeepClear(front, back, left, right)
                : default,
            Was = details.Was is { } was ? Decode(was) : null,
            MoveCost = details.HasMoveCost ? details.MoveCost : 1,
            Worth = details.HasWorth ? details.Worth : 1,
            IsRequired = details.IsRequired,
        };

    private static Place Encode(FormerPlace was)
    {
        var message = new Place
        {
            ShelfNumber = was.ShelfNumber,
            X = was.X,
            Y = was.Y,
            Angle = was.Angle,
        };
        if (was.Mount is { } mount)
            message.Hangs = mount == Mount.Ceiling;
        return message;
    }

    private static FormerPlace Decode(Place was) =>
        new(was.ShelfNumber, was.X, was.Y)
        {
            Angle = was.Angle,
            Mount =
                !was.HasHangs ? null
                : was.Hangs ? Mount.Ceiling
                : Mount.Floor,
        };
}
