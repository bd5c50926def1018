using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>A source of work that cools one large layout for much of a job, by itself or through a planner of its own.</summary>
internal interface ILongRun
{
    /// <inheritdoc cref="Checkpoint.Cooled"/>
    double? Cooled { get; }

    /// <returns>Null if there is no run that a later attempt could go on with.</returns>
    RunState? Save();

    /// <summary>From now on there is only the work that makes a layout of what is there, in the time that is left.</summary>
    /// <returns>False if there is none, or too little time.</returns>
    bool WindUp(in Vacancy vacancy);
}
