using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// Trials of clearances. A variant's layout in less room than is given has wider gaps once it is spread, which mending
/// does. Mending also has the last word, since it alone knows which gaps do not count.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="findings">The job's.</param>
/// <param name="plannerOf">Makes a trial's planner.</param>
/// <param name="mendings">Gets the best layout of each trial that is promising.</param>
/// <param name="upperBound">Gives what is proved so far.</param>
internal sealed class SpacingTrials(
    SolverProblem problem,
    Findings findings,
    VariantPlanner plannerOf,
    Mendings mendings,
    Func<double> upperBound
) : TrialRuns(problem, findings, plannerOf)
{
    /// <summary>A layout is worth mending if its ground is no more than this share over the given one.</summary>
    private const double NearlyFits = 0.01;

    /// <summary>The chance that mending gets a worker unasked: after a trial that found a layout, and after one that did not.</summary>
    private const double UsualMending = 0.04,
        OnlyMending = 0.5;

    /// <summary>The share of the trials that go on from the incumbent, once nothing is gained at once.</summary>
    private const double WarmShare = 0.25;

    private const int Bisections = 40;

    /// <summary>The objects' grounds grow to area + perimeter · d + count · d², all over π and in mean radii.</summary>
    private readonly double _perimeter = problem.Outlines?.Sum(own =>
        2 * own.Rounding + 4 * (own.HalfLength + own.HalfWidth) / Math.PI
    )
        ?? 2 * problem.Radius.Sum();

    private readonly double _radius = Math.Sqrt(Enumerable.Range(0, problem.ShelfCount).Average(problem.GroundOf));

    private double _mendingChance;

    protected override double ShareAfterWindUp => Mendings.ShareOfWindUp;

    public override WorkUnit? Next(in Vacancy vacancy)
    {
        var isLarge = PatchSuitability.IsLarge(Problem);
        return mendings.HasNewStart || (!isLarge && vacancy.Rng.Chance(_mendingChance)) ? null : base.Next(vacancy);
    }

    public override bool HoldsJob(Horizon horizon) => !mendings.HasNewStart && base.HoldsJob(horizon);

    protected override (Variant, Layout?) Propose(Rng rng)
    {
        var (fits, tooWide) = (0.0, Math.Min(upperBound(), Problem.Problem.Container.WidestRadius));
        for (var step = 0; step < Bisections; step++)
        {
            var middle = (fits + tooWide) / 2;
            (fits, tooWide) = CoverAt(middle) <= Cover ? (middle, tooWide) : (fits, middle);
        }

        // Gaps that the pins rule out for a variant may still be kept, so after a failure some trials ask for less.
        var reached = Findings.Incumbent?.Value ?? 0;
        var asksLess = _mendingChance == OnlyMending && (Findings.Incumbent is null || rng.Chance(Boldness));
        var gap = asksLess ? rng.Unit() * reached : Math.Max(reached, fits);
        return (new Variant([], gap), rng.Chance(WarmShare * Boldness) ? Findings.Incumbent?.Layout : null);
    }

    protected override double CoverOf(Variant variant) => CoverAt(variant.Gap);

    protected override double CoverOf(MeasuredLayout layout) => CoverAt(layout.Value);

    protected override bool EndsWhenItFits(Trial trial) => false;

    protected override void Conclude(Trial trial, double? room)
    {
        _mendingChance = room is null ? OnlyMending : UsualMending;
        var reached = Findings.Incumbent is { } best ? CoverOf(best) : 0;
        if (trial.Best is { } rough && !(room * CoverOf(trial.Variant) < (1 - NearlyFits) * reached))
            mendings.Offer(rough.Layout);
    }

    /// <remarks>The ground is taken to shrink as a circle would.</remarks>
    private double CoverAt(double gap)
    {
        var clearance = Problem.Problem.Clearance;
        var growth = Math.Max(0, gap - clearance.Objects) / 2 / Problem.Length;
        var room = Math.Max(1e-9, _radius + growth - Math.Max(0, gap - clearance.Wall) / Problem.Length);
        return (Problem.Area + growth * (_perimeter + Problem.Count * growth)) / (Problem.ShelfCount * room * room);
    }
}
