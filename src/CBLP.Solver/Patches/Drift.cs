using System.Numerics;
using System.Runtime.CompilerServices;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Patches;

/// <summary>
/// Mends a shelf's balance where mass follows size, so that no swap can. The discs drift to one side and get smaller
/// there, or the other way round where mass grows faster than area.
/// </summary>
internal sealed class Drift
{
    /// <summary>A drift strains the shelf by no more than this many softnesses.</summary>
    private const double MostStrain = 0.5;

    /// <summary>A drift is not tried if it moves the center of mass by less than this share of itself.</summary>
    private const double LeastEffect = 0.15;

    private readonly SolverProblem _problem;

    /// <summary>
    /// The share of a drift that the center of mass follows: 1 − β / 2, where mass grows as radius^β.
    /// </summary>
    private readonly double _effect;

    public Drift(SolverProblem problem, LooseDiscs discs)
    {
        _problem = problem;
        _effect = 1 - MassExponent(problem, discs) / 2;
    }

    /// <summary>
    /// Call it before a deal. Each slot moves by φ · d, where φ vanishes at the hub and at the wall, and its area
    /// changes with the divergence of that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(SoftShelf shelf, Complex moment, double softness)
    {
        if (moment == 0 || Math.Abs(_effect) < LeastEffect)
            return;
        var core = shelf.Fixtures.Ground.CoreRadius;
        var (hub, wall) = (core * core, shelf.Wall * shelf.Wall);
        double SquaredDistance(int slot) => Math.Max(hub + 1e-9, Outwardness(shelf, slot).Squared);
        double Profile(double squared) => (1 - squared / wall) * (1 - hub / squared);

        double response = 0;
        for (var slot = 0; slot < shelf.Count; slot++)
            response += _effect * _problem.Mass[shelf.Items[slot]] * Profile(SquaredDistance(slot));
        var drift = -moment / response;
        drift *= Math.Min(1, MostStrain * softness * (shelf.Wall - core) / drift.Magnitude);
        for (var slot = 0; slot < shelf.Count; slot++)
        {
            var squared = SquaredDistance(slot);
            var along = (drift * Complex.Conjugate(Outwardness(shelf, slot).HalfGradient)).Real;
            shelf.Sizes[slot] *= (float)(1 + (hub / (squared * squared) - 1 / wall) * along);
            shelf.X[slot] += (float)(Profile(squared) * drift.Real);
            shelf.Y[slot] += (float)(Profile(squared) * drift.Imaginary);
        }
    }

    /// <summary>A slot's distance from the axis. Inside straight sides, it is the wall times its share of the way out.</summary>
    private (double Squared, Complex HalfGradient) Outwardness(SoftShelf shelf, int slot)
    {
        var place = new Complex(shelf.X[slot], shelf.Y[slot]);
        var (distance, gradient) = (0.0, Complex.Zero);
        foreach (var side in _problem.Boundary.Sides)
        {
            var scale = shelf.Wall / side.At(shelf.Wall);
            if (scale * side.Along(place) > distance)
                (distance, gradient) = (scale * side.Along(place), scale * side.Normal);
        }

        return _problem.Boundary.IsRound
            ? (place.Real * place.Real + place.Imaginary * place.Imaginary, place)
            : (distance * distance, distance * gradient);
    }

    /// <summary>The slope of the mass over the radius, times the mean radius over the mean mass.</summary>
    private static double MassExponent(SolverProblem problem, LooseDiscs discs)
    {
        double covariance = 0,
            variance = 0,
            mass = 0;
        foreach (var item in discs.SmallestFirst)
        {
            var excess = problem.Radius[item] / discs.MeanRadius - 1;
            covariance += excess * problem.Mass[item];
            variance += excess * excess;
            mass += problem.Mass[item];
        }

        return covariance / variance * discs.Count / mass;
    }
}
