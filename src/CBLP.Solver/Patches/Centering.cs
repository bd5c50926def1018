using System.Numerics;
using System.Runtime.CompilerServices;
using CBLP.Solver.Balancing;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Patches;

/// <summary>
/// Brings each shelf's center of mass to the axis after a deal, by <see cref="Counterweights{TShelf}"/>. Each swap spoils
/// the fit a little, so only those that do much are made.
/// </summary>
internal sealed class Centering
{
    /// <summary>A swap must do this share of what is left, or of what a typical swap can do.</summary>
    private const double LeastGain = 0.3;

    /// <summary>The first pass swaps radii that differ by no more than the first of these, and so on.</summary>
    private static readonly double[] Indifferences = [0.0005, 0.003, 0.02];

    private readonly SolverProblem _problem;
    private readonly SoftShelf[] _shelves;

    /// <summary>The root mean square difference in mass between objects that are next in size.</summary>
    private readonly double _massStep;

    /// <summary>A shelf with no more than this moment is left alone.</summary>
    private readonly double _nearEnough;

    public Centering(SolverProblem problem, LooseDiscs discs, SoftShelf[] shelves)
    {
        _problem = problem;
        _shelves = shelves;
        var bySize = discs.SmallestFirst;
        var steps = bySize.Zip(bySize.Skip(1), (one, other) => problem.Mass[one] - problem.Mass[other]);
        _massStep = Math.Sqrt(steps.Average(step => step * step));
        var box = problem.Box;
        _nearEnough = Math.Min(box.HalfWidthX - Math.Abs(box.X), box.HalfWidthY - Math.Abs(box.Y)) / 2 / shelves.Length;
    }

    /// <param name="ranked">The loose slots from small to large.</param>
    /// <returns>The moment that each shelf still has too much.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex[] Apply(SlotRef[] ranked)
    {
        var weights = Array.ConvertAll(_shelves, shelf => new Counterweights<Weighed>(
            new Weighed(this, shelf),
            MomentOf(shelf)
        ));
        foreach (var indifference in Indifferences.TakeWhile(_ => weights.Any(shelf => !shelf.AreEnough)))
        {
            foreach (ref var shelf in weights.AsSpan())
                shelf.BeginPass();
            foreach (var (index, slot) in ranked)
                weights[index].Try(slot, indifference);
        }

        return Array.ConvertAll(weights, shelf => shelf.AreEnough ? 0 : shelf.Moment);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex MomentOf(SoftShelf shelf)
    {
        double x = 0,
            y = 0;
        for (var slot = 0; slot < shelf.Count; slot++)
        {
            x += _problem.Mass[shelf.Items[slot]] * shelf.X[slot];
            y += _problem.Mass[shelf.Items[slot]] * shelf.Y[slot];
        }

        return new Complex(x, y) + shelf.Fixtures.Moment;
    }

    private readonly struct Weighed(Centering owner, SoftShelf shelf) : IWeighedShelf
    {
        public double RadiusAt(int slot) => owner._problem.Radius[shelf.Items[slot]];

        public double MassAt(int slot) => owner._problem.Mass[shelf.Items[slot]];

        public Complex PlaceAt(int slot) => new(shelf.X[slot], shelf.Y[slot]);

        public void Swap(int one, int other) =>
            (shelf.Items[one], shelf.Items[other]) = (shelf.Items[other], shelf.Items[one]);

        public double Imbalance(Complex moment)
        {
            var length = Math.Sqrt(moment.Real * moment.Real + moment.Imaginary * moment.Imaginary);
            return length > owner._nearEnough ? length : 0;
        }

        public double Wanted(double imbalance) =>
            imbalance - LeastGain * Math.Min(imbalance, owner._massStep * shelf.Wall);
    }
}
