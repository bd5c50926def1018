using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Wire;

/// <summary>Between the units that start from a whole layout and their messages in work.proto.</summary>
internal static class MendCodec
{
    public static Proto.MendUnit Encode(MendUnit unit) =>
        new()
        {
            Start = JobCodec.Encode(unit.Start),
            Effort = unit.Effort,
            Incumbent = unit.Incumbent,
            Bound = unit.Bound,
            SeeksAnyLayout = unit.SeeksAnyLayout,
        };

    public static MendUnit Decode(Proto.MendUnit unit) =>
        new(JobCodec.Decode(unit.Start), unit.Effort)
        {
            Incumbent = unit.Incumbent,
            Bound = unit.Bound,
            SeeksAnyLayout = unit.SeeksAnyLayout,
        };

    public static Proto.TilingUnit Encode(TilingUnit unit)
    {
        var message = new Proto.TilingUnit
        {
            Start = JobCodec.Encode(unit.Start),
            Effort = unit.Effort,
            Bound = unit.Bound,
        };
        if (unit.Incumbent is { } value)
            message.Incumbent = value;
        return message;
    }

    public static TilingUnit Decode(Proto.TilingUnit unit) =>
        new(JobCodec.Decode(unit.Start), unit.Effort)
        {
            Incumbent = unit.HasIncumbent ? unit.Incumbent : null,
            Bound = unit.Bound,
        };

    public static Proto.VariantUnit Encode(VariantUnit unit) =>
        new()
        {
            StepsToLeftOut =
            {
                unit.Variant.LeftOut.Zip(unit.Variant.LeftOut.Prepend(0), (item, before) => item - before),
            },
            Gap = unit.Variant.Gap,
            Inner = WorkCodec.Encode(unit.Inner),
            Start = JobCodec.Encode(unit.Start),
        };

    public static VariantUnit Decode(Proto.VariantUnit unit)
    {
        var item = 0;
        var variant = new Variant([.. unit.StepsToLeftOut.Select(step => item += step)], unit.Gap);
        return new VariantUnit(variant, WorkCodec.Decode(unit.Inner)) { Start = JobCodec.Decode(unit.Start) };
    }
}
