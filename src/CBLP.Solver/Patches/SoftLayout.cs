using System.Numerics;
using CBLP.Solver.Numerics;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Patches;

/// <summary>All shelves of a run in patches, and what is done to them between two rounds.</summary>
internal sealed class SoftLayout
{
    /// <summary>The share of the schedule's noise that a deal has.</summary>
    private const double DealNoise = 0.5;

    private readonly double _meanRadius;
    private readonly Dealer _dealer;
    private readonly Centering _centering;
    private readonly Drift _drift;
    private Complex[] _moments = [];

    /// <param name="problem">The problem.</param>
    /// <param name="discs">The problem's.</param>
    /// <param name="shelves">Bottom first.</param>
    public SoftLayout(SolverProblem problem, LooseDiscs discs, SoftShelf[] shelves)
    {
        Shelves = shelves;
        _meanRadius = discs.MeanRadius;
        _dealer = new Dealer(problem, discs, shelves);
        _centering = new Centering(problem, discs, shelves);
        _drift = new Drift(problem, discs);
    }

    public SoftShelf[] Shelves { get; }

    /// <summary>Gives the slots real objects again, once every patch of a round has been applied.</summary>
    public void Merge(PatchSchedule point, Rng rng)
    {
        foreach (var (shelf, moment) in Shelves.Zip(_moments))
            _drift.Apply(shelf, moment, point.Softness);
        _dealer.Deal(DealNoise * point.Noise * _meanRadius, rng);
        _moments = _centering.Apply(_dealer.Ranked);
        foreach (var shelf in Shelves)
            shelf.FitToObjects();
    }

    /// <summary>The shelves as a regime has them at this softness, where discs may not be swollen.</summary>
    public ImmutableArray<ShelfLayout> Export(SolverProblem problem, double softness)
    {
        var point = SchedulePoint.Of(problem, Shelves[0].Wall, softness);
        var spread = problem.IsAnchored ? 1 : (1 + point.Swell) / (1 + SchedulePoint.Strain * softness);
        return [.. Shelves.Select(shelf => shelf.Export(spread))];
    }
}
