using System.Collections.Concurrent;
using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Scaling;
using static System.FormattableString;

namespace CBLP.Solver.Rules;

/// <summary>Each object keeps off the obstacles of its shelf's <see cref="Ground"/>: the hub and the keep-out zones.</summary>
internal sealed class ClearGround(ScaledProblem problem, Pins pins) : PlacementRule
{
    /// <summary>Every move that seats a pinned object asks for these.</summary>
    private readonly ConcurrentDictionary<(int Item, Ground Ground), string?> _obstructions = [];

    public override double LeastDistance(int item) => problem.Grounds[0].LeastDistance(problem.InnerRadius[item]);

    public override string? Contradiction(SolverProblem whole)
    {
        foreach (var item in pins.Items)
        {
            var depth = LeastDistance(item) - pins.LeastDistance(item);
            if (depth > problem.Allowances.Width)
                return Invariant($"{IdOf(item)} is pinned {depth * problem.Length:G4} too near the hub");
        }

        return null;
    }

    public override void Constrain(LayoutVariables model)
    {
        foreach (var placed in model.Objects)
            Array.ForEach(problem.Grounds[placed.Shelf].Obstacles, obstacle => model.KeepOff(placed, obstacle));
    }

    /// <summary>Why a pinned object cannot be on a shelf, if a zone is in its way there at every angle.</summary>
    public string? Obstruction(int item, int shelf) =>
        pins.Holds(item) && problem.Grounds[shelf].Zones.Length > 0
            ? _obstructions.GetOrAdd(
                (item, problem.Grounds[shelf]),
                (key, rule) => rule.FirstObstruction(key.Item, key.Ground),
                this
            )
            : null;

    private string? FirstObstruction(int item, Ground ground)
    {
        foreach (var zone in ground.Zones)
        {
            var depth = Depth(item, zone);
            if (depth <= problem.Allowances.Width)
                continue;
            var number = Array.IndexOf(problem.Grounds.Zones, zone) + 1;
            var name = number > problem.Problem.Container.KeepOut.Length ? "the hub" : $"keep-out zone {number}";
            return Invariant($"{IdOf(item)} is pinned at least {depth * problem.Length:G4} too far into {name}");
        }

        return null;
    }

    private double Depth(int item, Footprint zone) => -pins.Footprints(item).Max(footprint => footprint.GapTo(zone));

    private string IdOf(int item) => problem.Problem.Objects[item].Id;
}
