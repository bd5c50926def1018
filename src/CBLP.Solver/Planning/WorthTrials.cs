using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Numerics;
using CBLP.Solver.Partitions;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Starts;

namespace CBLP.Solver.Planning;

/// <summary>Trials of sets of objects. It always has a unit, unless all workers wait on a large one.</summary>
/// <inheritdoc cref="TrialRuns"/>
internal sealed class WorthTrials(SolverProblem problem, Findings findings, VariantPlanner plannerOf)
    : TrialRuns(problem, findings, plannerOf)
{
    /// <summary>Once a full set would gain nothing, this share of the trials add one object to the incumbent.</summary>
    private const double BesideShare = 0.35;

    /// <summary>The share of the others that go on from the incumbent.</summary>
    private const double WarmShare = 0.3;

    /// <summary>A set takes this share of what the last trial showed to fit, as no two runs end alike.</summary>
    private const double Caution = 0.999;

    /// <summary>Under tight budgets few draws gain anything, so there are up to so many, and fewer among many objects.</summary>
    private const int MostDraws = 12,
        DrawsTimesObjects = 1_000_000;

    /// <summary>The share of the first draws that heed the rules on shelves, and of the later ones. They take far longer.</summary>
    private const double SeatedShare = 0.85,
        LaterSeatedShare = 0.5;

    /// <summary>The chance that a set which is drawn again is tried again, while others may be drawn.</summary>
    private const double RetryShare = 0.15;

    /// <summary>A gain counts toward the next stride up to this share of the worth.</summary>
    private const double MostStride = 0.001;

    private const int MostRemembered = 200;

    private readonly HashSet<Variant> _tried = [];
    private readonly Selection _selection = new(problem);
    private readonly SeatedSelection? _seated = SeatedSelection.Suits(problem) ? new(problem) : null;

    /// <summary>The Σ r² that all shelves would take if they were wholly covered.</summary>
    private readonly double _ground = Enumerable.Range(0, problem.ShelfCount).Sum(problem.GroundOf);

    /// <summary>While trials fit, each asks for twice the gain of the last.</summary>
    private double _stride,
        _lastWorth;

    protected override (Variant, Layout?) Propose(Rng rng)
    {
        var (chosen, start) = Draw(rng, isFirst: true);
        bool IsWorthTrying() =>
            !(_selection.WorthOf(chosen) <= Findings.Incumbent?.Value * (1 + Limits.Slack))
            && !Refuted.Contains(VariantOf(chosen))
            && (!_tried.Contains(VariantOf(chosen)) || rng.Chance(RetryShare));
        for (var draws = 1; draws < MostDraws && draws * Problem.Count < DrawsTimesObjects && !IsWorthTrying(); draws++)
            (chosen, start) = Draw(rng, isFirst: false);
        if (_tried.Count == MostRemembered)
            _tried.Clear();
        _tried.Add(VariantOf(chosen));
        return (VariantOf(chosen), start);
    }

    protected override double CoverOf(Variant variant) => CoverWithout(variant.LeftOut);

    protected override double CoverOf(MeasuredLayout layout) => CoverWithout(layout.Layout.LeftOut);

    /// <remarks>A large one goes on to show what a run can cover, unless even its opening fits.</remarks>
    protected override bool EndsWhenItFits(Trial trial) => !trial.IsShared || trial.UnitsDone == 1;

    /// <summary>The objects that cross the wall are left out too. In a box, fewer do if they all go to one end first.</summary>
    protected override MeasuredLayout? Salvage(Trial trial, Layout layout)
    {
        var (given, container) = (Problem.Problem, Problem.Problem.Container);
        var measured = new MeasuredLayout(given, layout);
        MeasuredLayout? Trimmed(double shift)
        {
            var moved = new MeasuredLayout(
                given,
                new Layout(
                    layout.Partition,
                    [.. layout.X.Select(x => x + shift)],
                    layout.Y.AsSpan(),
                    layout.Angles.AsSpan()
                )
                {
                    LeftOut = layout.LeftOut,
                }
            );
            var inside = moved.Placements.Where(
                (_, item) => moved.GapToWall(item) >= given.Clearance.Wall - moved.RadialSlack
            );
            return Design.Of(given, inside).ToLayout(given) is { } rest
                ? Verifier.Accept(given, CopyOrder.FirstPlaced(given, rest))
                : null;
        }

        return Trimmed(0).Or(container is Box ? Trimmed((measured.NeededSize - container.Size) / 2) : null);
    }

    protected override void Conclude(Trial trial, double? room)
    {
        var worth = Findings.Incumbent?.Value ?? 0;
        _stride = room >= 1 && _lastWorth > 0 ? 2 * Math.Min(worth - _lastWorth, MostStride * worth) : 0;
        _lastWorth = worth;
    }

    private Variant VariantOf(List<int> chosen) => new(_selection.Others(chosen), Gap: 0);

    /// <summary>The first draw is for all that is expected to fit, and later ones for little more than the incumbent.</summary>
    private (List<int> Chosen, Layout? Start) Draw(Rng rng, bool isFirst)
    {
        // With no layout, fewer objects may not help: a balance or a height may need more of them.
        var best = Findings.Incumbent;
        var cover =
            best is null ? (rng.Chance(2 * Boldness) || !isFirst ? rng.Unit() : Cover)
            : isFirst ? Caution * Cover
            : Math.Max(Cover, CoverOf(best) * (1 + rng.Exponential() / best.Problem.Objects.Length));
        if (
            _seated is not null
            && rng.Chance(isFirst ? SeatedShare : LaterSeatedShare)
            && _seated.Draw(cover, Boldness, rng) is { } seated
        )
        {
            // Only tight limits make its partition hard to find again.
            var keepsSeats = (Problem.Budgets.Exist || Problem.HeightMatters) && rng.Chance(Boldness / 2);
            return ([.. _selection.Others(seated.LeftOut)], keepsSeats ? seated : null);
        }

        if (best is null || isFirst)
            return (_selection.Within(cover * _ground, Boldness, rng), null);
        var mayBeWarm = _stride == 0 && !Lattices.Suit(Problem);
        return mayBeWarm && rng.Chance(BesideShare)
            ? (_selection.Beside(best, rng), best.Layout)
            : (
                _selection.JustOver(best.Value + _stride, Boldness, rng),
                mayBeWarm && rng.Chance(WarmShare) ? best.Layout : null
            );
    }

    private double CoverWithout(ImmutableArray<int> leftOut) => (Problem.Area - Problem.AreaOf(leftOut)) / _ground;
}
