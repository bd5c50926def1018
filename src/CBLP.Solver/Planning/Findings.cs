using CBLP.Model;
using CBLP.Solver.Finishing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>What a job has found so far. Its sources of work share it.</summary>
internal sealed class Findings(SolverProblem problem, MeasuredLayout? incumbent)
{
    public MeasuredLayout? Incumbent { get; private set; } = incumbent;

    /// <summary>An admissible partition, once one is known.</summary>
    public Partition? Partition { get; set; } = incumbent?.Layout.Partition;

    /// <summary>That partition with no positions; no shelves until it is known.</summary>
    public ImmutableArray<ShelfLayout> KnownShelves => Partition is null ? [] : ShelfLayout.Unplaced(Partition);

    /// <summary>Shelves that the next runs are to start from.</summary>
    public Queue<ImmutableArray<ShelfLayout>> Starts { get; } =
        new(incumbent is null ? [] : [ShelfLayout.Of(problem, incumbent.Layout)]);

    /// <inheritdoc cref="Checkpoint.HasTiesToBreak"/>
    public bool HasTiesToBreak { get; set; }

    /// <summary>The planned work of all units that were sent.</summary>
    public double Work { get; set; }

    /// <summary>The nearest miss so far.</summary>
    public Shortfall? Shortfall { get; private set; }

    public ElitePool Elites { get; } = new();

    /// <summary>Null unless alternatives are wanted.</summary>
    public Shortlist? Shortlist { get; set; }

    /// <summary>The latest layout of a related problem that no run has started from yet. It may break any rule.</summary>
    public Layout? Borrowed { get; set; }

    /// <summary>The marks for a unit that is sent now.</summary>
    public Goal Goal =>
        Incumbent is null
            ? Goal.AnyLayout
            : new Goal(
                problem.Objective.Scale(Shortlist?.Bar ?? Incumbent.Value),
                problem.Objective.SeeksTarget ? Projection.Miss(problem, Incumbent) : 0,
                Score.Worst
            );

    public void Note(Shortfall? miss) => Shortfall = Shortfall.Nearer(Shortfall, miss);

    /// <param name="layout">One that is verified, or null.</param>
    public void Consider(MeasuredLayout? layout)
    {
        Incumbent = Incumbent.Or(layout);
        if (layout is not null)
            Shortlist?.Offer(layout, Incumbent!);
    }
}
