using CBLP.Solver.Work;

namespace CBLP.Cluster.Wire;

/// <summary>Between a <see cref="MendUnit"/> and its message in work.proto.</summary>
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
}
