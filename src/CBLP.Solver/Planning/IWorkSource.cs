using CBLP.Solver.Numerics;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>One kind of work. A <see cref="Planner"/> asks its sources in turn, and the first that has a unit gives it.</summary>
internal interface IWorkSource
{
    /// <returns>Null if it has none now.</returns>
    WorkUnit? Next(in Vacancy vacancy);

    /// <summary>Gets what came of one of its own units.</summary>
    void Take(WorkUnit unit, Outcome outcome);

    /// <summary>Whether the sources after it have to wait, though it has no unit now.</summary>
    bool HoldsJob(Horizon horizon) => false;
}

/// <summary>A worker that is free.</summary>
/// <param name="Id">That of the unit that it is to get.</param>
/// <param name="Horizon">What is left of the job.</param>
/// <param name="Rng">The random numbers for this choice.</param>
internal readonly record struct Vacancy(long Id, Horizon Horizon, Rng Rng);
