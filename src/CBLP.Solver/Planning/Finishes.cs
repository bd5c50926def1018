using CBLP.Solver.Balancing;
using CBLP.Solver.Patches;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// Cold units with no moves, which finish a layout that many workers have shared. Each shelf of a run in patches gets one
/// of its own. Merged shelves that miss a limit which turning them does not mend get one all together.
/// </summary>
internal sealed class Finishes(SolverProblem problem, Findings findings) : IWorkSource
{
    /// <summary>Until a shared run ends, this many times a finish's work comes between two of them.</summary>
    private const double Spacing = 10;

    private readonly Queue<(AnnealUnit Unit, Merge? Into)> _unsent = [];
    private readonly Dictionary<long, Merge?> _out = [];
    private ImmutableArray<ShelfLayout> _lastUnsettled = [];
    private bool _followSharedRuns;
    private double _workSinceLast = double.PositiveInfinity;

    public bool IsIdle => _unsent.Count == 0 && _out.Count == 0;

    /// <summary>Whether the objects of a run in patches missed a limit that no width would mend.</summary>
    public bool HasFailed { get; private set; }

    private long Cost => UnitSizes.OverheadPerObject * problem.Count;

    /// <summary>What is left for a run, if there is to be time for a finish after it.</summary>
    public Horizon Before(Horizon horizon) =>
        _followSharedRuns
            ? horizon with
            {
                Units = Math.Max(1, horizon.Units - horizon.Workers - 1),
                Effort = Math.Max(0, horizon.Effort - 2 * Cost * horizon.Workers),
            }
            : horizon;

    /// <param name="shelves">The end of a run in patches.</param>
    public void AddEachShelf(ImmutableArray<ShelfLayout> shelves)
    {
        ImmutableArray<double> loads = [.. shelves.Select(shelf => shelf.Items.Sum(item => problem.Mass[item]))];
        var others =
            shelves.Length > 1
                ? new Surroundings(loads, Turnable: double.PositiveInfinity)
                {
                    Ends = problem.Distances?.Net.EndsOn(problem, shelves) ?? [],
                }
                : null;
        var merge = others is null ? null : new Merge([.. shelves]);
        foreach (var shelf in shelves)
            _unsent.Enqueue((AfterPatches([shelf], others), merge));
    }

    /// <summary>To be called after each unit of a shared run.</summary>
    public void Watch(SharedRun run, AnnealUnit finished)
    {
        _workSinceLast += finished.PlannedWork;
        _followSharedRuns |= !run.Unsettled.IsEmpty;
        var isDue = run.IsComplete || _workSinceLast >= Spacing * Cost;
        if (run.Unsettled.IsEmpty || run.Unsettled == _lastUnsettled || !isDue)
            return;

        _lastUnsettled = run.Unsettled;
        _workSinceLast = 0;
        _unsent.Enqueue((Cold(run.Unsettled, others: null) with { Overhead = Cost }, null));
    }

    public WorkUnit? Next(in Vacancy vacancy)
    {
        if (!_unsent.TryDequeue(out var next))
            return null;
        _out[vacancy.Id] = next.Into;
        return next.Unit with { Goal = findings.Goal };
    }

    public void Take(WorkUnit unit, Outcome outcome)
    {
        if (!_out.Remove(unit.Id, out var merge))
            return;
        if (merge is null)
        {
            HasFailed |= outcome.Score.Excess >= problem.AmpleRadius;
            return;
        }

        foreach (var exact in outcome.Best)
            merge.Shelves[((AnnealUnit)unit).Shelves[0].Shelf] = exact;
        merge.Back++;
        if (merge.Back < merge.Shelves.Length)
            return;

        var layout = LayoutAssembler.Assemble(problem, merge.Shelves);
        findings.Consider(layout);
        if (layout is null)
            _unsent.Enqueue((AfterPatches([.. merge.Shelves], others: null), null));
    }

    private static AnnealUnit Cold(ImmutableArray<ShelfLayout> shelves, Surroundings? others) =>
        new(shelves, From: 1, To: 1, Effort: 0, Goal.AnyLayout, others);

    private AnnealUnit AfterPatches(ImmutableArray<ShelfLayout> shelves, Surroundings? others) =>
        Cold(shelves, others) with
        {
            Overhead = PatchSizes.HardeningPerObject(problem) * shelves.Sum(shelf => shelf.Items.Length),
            MostSoftness = PatchSchedule.Cold.Softness,
        };

    /// <summary>Shelves that are finished one by one, and how many of them are back.</summary>
    private sealed record Merge(ShelfLayout[] Shelves)
    {
        public int Back { get; set; }
    }
}
