using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>Decides what to try next, and keeps the best of what comes back. It reads no clock, and serves one thread.</summary>
internal interface IPlanner
{
    Checkpoint Checkpoint { get; }

    /// <summary>What seems to keep the search from a layout.</summary>
    string? Obstacle { get; }

    /// <summary>How many layouts that workers handed in as valid were not.</summary>
    long RefusedLayouts { get; }

    /// <summary>Puts the long run into the checkpoint as it now stands. That takes about as long as copying the layout.</summary>
    void SaveRun();

    /// <summary>For a job that is to stop early. From now on its units only make a layout of the long run, and then there are none.</summary>
    /// <param name="horizon">The time that this may take.</param>
    /// <returns>False if there is no such run, or the time is too short.</returns>
    bool WindUp(Horizon horizon);

    /// <returns>Null if nothing is worth doing until a unit that is out has come back, or in the time that is left.</returns>
    WorkUnit? Next(Horizon horizon);

    /// <returns>False for the outcome of a unit that is not pending, which is ignored.</returns>
    bool Take(Outcome outcome);
}
