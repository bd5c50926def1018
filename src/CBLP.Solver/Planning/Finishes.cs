using CBLP.Solver.Balancing;
using CBLP.Solver.Patches;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// The cold units that finish runs in patches. Shelves that were hardened one by one are merged. If they then miss a limit
/// that turning them does not mend, one more unit takes them all.
/// </summary>
internal sealed class Finishes(SolverProblem problem, Findings findings)
{
    /// <summary>A run that is cut off while it is hardened is lost. So this many times the usual time is kept for that.</summary>
    private const double Caution = 2;

    /// <summary>Or this many times the time that it last took, once that is known.</summary>
    private const double MeasuredCaution = 1.3;

    /// <summary>These seconds are kept too, for the messages and the verifier.</summary>
    private const double Spare = 0.1;

    /// <summary>And these for each object, since it is dealt, sent and verified once more, from outside the cache.</summary>
    private const double SparePerObject = 4e-6;

    private readonly Queue<(AnnealUnit Unit, Merge? Into)> _unsent = [];
    private readonly Dictionary<long, (AnnealUnit Unit, Merge? Into)> _out = [];
    private double? _secondsLeftAtStart;
    private double? _secondsTaken;

    public bool IsIdle => _unsent.Count == 0 && _out.Count == 0;

    /// <summary>Whether the objects of a run missed a limit that no width would mend.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>What is left for a run's sweeps, if it is to be hardened in time.</summary>
    public Horizon Before(Horizon horizon, PatchSizes sizes)
    {
        var hardening = (IsMeasured(horizon) ? MeasuredCaution : Caution) * EffortOf(horizon, sizes);
        var spare = (Spare + SparePerObject * problem.Count) * horizon.Pace * horizon.Workers;
        return horizon with
        {
            Units = Math.Max(0, horizon.Units - sizes.HardeningUnits),
            Effort = Math.Max(0, horizon.Effort - hardening - spare),
        };
    }

    /// <summary>The effort of all workers that passes while a run is hardened, if nothing goes wrong.</summary>
    public double EffortOf(Horizon horizon, PatchSizes sizes) =>
        IsMeasured(horizon)
            ? _secondsTaken!.Value * horizon.Pace * horizon.Workers
            : sizes.HardeningEffort(horizon.Workers);

    /// <param name="units">One for all shelves, one for each, or none.</param>
    public void Add(AnnealUnit[] units)
    {
        var merge = units.Length > 1 ? new Merge(new ShelfLayout[units.Length]) : null;
        foreach (var unit in units)
            _unsent.Enqueue((unit, merge));
    }

    public WorkUnit? Next(in Vacancy vacancy)
    {
        if (IsIdle && _secondsLeftAtStart is { } start)
            (_secondsTaken, _secondsLeftAtStart) = (Math.Max(0, start - vacancy.Horizon.Seconds), null);
        if (!_unsent.TryDequeue(out var next))
            return null;
        _secondsLeftAtStart ??= vacancy.Horizon.Seconds;
        _out[vacancy.Id] = next;
        return next.Unit with { Goal = findings.Goal };
    }

    /// <summary>Ignores the outcome of a unit that is not its own.</summary>
    public void Take(Outcome outcome)
    {
        if (!_out.Remove(outcome.UnitId, out var sent))
            return;
        var (unit, merge) = sent;
        if (merge is null)
        {
            HasFailed |= outcome.Score.Excess >= problem.AmpleRadius;
            return;
        }

        merge.Shelves[unit.Shelves[0].Shelf] = outcome.Best.FirstOrDefault(unit.Shelves[0]);
        merge.Back++;
        if (merge.Back < merge.Shelves.Length)
            return;

        var layout = LayoutAssembler.Assemble(problem, merge.Shelves);
        findings.Consider(layout);
        if (layout is null)
        {
            Add([
                unit with
                {
                    Shelves = [.. merge.Shelves],
                    Surroundings = null,
                    Overhead = merge.Back * unit.Overhead,
                },
            ]);
        }
    }

    private bool IsMeasured(Horizon horizon) => _secondsTaken is not null && horizon.Pace > 0;

    /// <summary>Shelves that are finished one by one, and how many of them are back.</summary>
    private sealed record Merge(ShelfLayout[] Shelves)
    {
        public int Back { get; set; }
    }
}
