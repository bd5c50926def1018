using CBLP.Cluster.Messages;
using CBLP.Model;

namespace CBLP.Cluster.Jobs;

/// <summary>One attempt's search, once it knows where the job stands.</summary>
/// <param name="Spec">What the job solves.</param>
/// <param name="Desk">Has its planner.</param>
/// <param name="SecondsBefore">How long earlier attempts ran.</param>
internal sealed record Search(JobSpec Spec, PlannerDesk Desk, double SecondsBefore)
{
    /// <summary>A long run is saved after this many seconds, or after one for each so many objects.</summary>
    private const double LeastSecondsBetweenSaves = 5,
        ObjectsPerSecond = 10_000;

    /// <summary>A run that is stopped may take this share of the job's time so far to harden, within these seconds. A cluster's caller waits 8 s.</summary>
    private const double WindUpShare = 0.03,
        LeastWindUp = 1.5,
        MostWindUp = 5;

    private double _savedAt = SecondsBefore;

    public bool HasLongRun => Desk.Checkpoint.Cooled is not null;

    /// <param name="seconds">How long the job has run.</param>
    public static TimeSpan TimeToWindUp(double seconds) =>
        TimeSpan.FromSeconds(Math.Clamp(WindUpShare * seconds, LeastWindUp, MostWindUp));

    /// <param name="seconds">How long the job has run.</param>
    public void SaveRunIfDue(double seconds)
    {
        var interval = Math.Max(LeastSecondsBetweenSaves, Spec.Problem.Objects.Length / ObjectsPerSecond);
        if (!HasLongRun || seconds - _savedAt < interval)
            return;
        _savedAt = seconds;
        Desk.SaveRun();
    }

    public Result ToResult(ImmutableArray<Milestone> history) =>
        Desk.Checkpoint.ToResult(Spec.Problem, Spec.Study, Spec.Seed, Desk.Obstacle).With(history: history);
}
