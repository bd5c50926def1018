using CBLP.Model;

namespace CBLP.Node.Uploads;

/// <summary>Turns an upload's problem into the question of how many copies of its object fit.</summary>
internal static class CopyCount
{
    /// <returns>The problem, or else why that cannot be asked.</returns>
    public static (Problem? Problem, Remark? Fault) Of(Problem problem)
    {
        static (Problem?, Remark?) Refused(string cause) => (null, new Remark(cause, Upload.FitField));

        var item = problem.Objects[0].Renamed(Copies.NameOf(problem.Objects[0].Id));
        var kinds = problem.Objects.DistinctBy(other => Copies.NameOf(other.Id)).Count();
        if (!problem.Aim.Chooses)
            return Refused("needs the objective \"worth\"");
        if (kinds > 1 || !problem.Objects.All(other => other.Renamed(item.Id).IsLike(item)))
            return Refused("needs a list with one kind of object, and this one has several");
        if (item.Position is not null || !problem.Distances.IsEmpty)
            return Refused("does not go with a pinned object or with distances, which are of single copies");
        try
        {
            return (Capacity.ProblemOf(problem.WithObjects([item])), null);
        }
        catch (InvalidProblemException fault)
        {
            return Refused(fault.Cause);
        }
    }
}
