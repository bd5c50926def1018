using System.Runtime.CompilerServices;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Regimes;
using CBLP.Solver.Relaxing;

namespace CBLP.Solver.Moves;

/// <summary>What the slots would like in one step of <see cref="Breathing"/>.</summary>
/// <param name="Radii">For each shelf, each slot's preferred radius.</param>
/// <param name="Noise">The standard deviation of their random part.</param>
/// <param name="Stiffness">The energy of a slot whose object is 1 off the radius that it prefers.</param>
internal readonly record struct Preferences(float[][] Radii, float Noise, float Stiffness);

/// <summary>Gives the loose objects new slots, for the steps of one stage.</summary>
internal interface IAssignment
{
    void Assign(in Preferences preferences);

    /// <summary>Leaves the partition admissible, and the arrangement's ledger right.</summary>
    void Finish();
}

/// <summary>
/// Moves all objects at once. Each slot prefers a radius: smaller where it is squeezed hard, larger where it is slack,
/// and a little at random. The objects are then assigned again to suit that. This is a noisy gradient step on the
/// radii, projected back onto the real ones, and it costs no more than one swap does.
/// </summary>
internal sealed class Breathing(Arrangement arrangement, Kernel kernel, Rng rng)
{
    private readonly BreathingTuning _tuning = BreathingTuning.For(arrangement);
    private RankAssignment? _byRank;

    public double ShareOfRun => _tuning.ShareOfRun(arrangement.Problem);

    /// <summary>Takes a step at each of these points of the run.</summary>
    public void Run(IRegime regime, IEnumerable<double> progress)
    {
        float[][] preferred = [.. arrangement.Packings.Select(packing => new float[packing.Count])];
        float[][] changes = [.. arrangement.Packings.Select(packing => new float[packing.Count])];
        var assignment = AssignmentFor(regime);
        foreach (var share in progress.Select(point => point / ShareOfRun))
        {
            var point = arrangement.PointAt(_tuning.Softness.At(share));

            // A piece's rim was loose in the last sweep, and has yet to be felt.
            if (regime.Point.Softness == 0 && arrangement.IsCut)
                regime.Slacken(point, BreathingTuning.RelaxationSteps);
            assignment.Assign(Prefer(preferred, changes, point, share, regime.HasOwnWalls));
            regime.Slacken(point, BreathingTuning.RelaxationSteps);
        }

        assignment.Finish();
    }

    private IAssignment AssignmentFor(IRegime regime)
    {
        if (regime is CoupledShelves coupled)
            return new PairAssignment(arrangement, coupled, kernel, rng);
        _byRank = new RankAssignment(arrangement, (SeparateShelves)regime, _byRank?.CrossesShelves ?? true, rng);
        return _byRank;
    }

    /// <summary>
    /// Under a common wall the squeeze itself says which shelf is fuller. Shelves with walls of their own are all
    /// squeezed alike, and a wider one prefers smaller objects.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Preferences Prefer(
        float[][] preferred,
        float[][] changes,
        SchedulePoint point,
        double share,
        bool hasOwnWalls
    )
    {
        var noise = (float)_tuning.Noise.At(share);
        var response = (float)_tuning.Response.At(share);
        var (momentum, proportion) = ((float)_tuning.Momentum, (float)_tuning.Proportion);
        var packings = arrangement.Packings;
        Span<float> sums = stackalloc float[packings.Length];
        double total = 0,
            meanWall = 0;
        foreach (var packing in packings)
        {
            sums[packing.Index] = MeasureTightness(packing, point, preferred[packing.Index]);
            total += sums[packing.Index];
            meanWall += packing.Wall / packings.Length;
        }

        foreach (var packing in packings)
        {
            var mean = (hasOwnWalls ? sums[packing.Index] / packing.Count : (float)total / arrangement.Count) + 1e-20f;
            var shift = response + (float)(BreathingTuning.Leveling * (1 - packing.Wall / meanWall));
            var (radii, change) = (preferred[packing.Index], changes[packing.Index]);
            var bodies = packing.Bodies;
            for (var slot = 0; slot < bodies.Length; slot++)
            {
                var radius = bodies[slot].Radius;
                change[slot] = momentum * change[slot] + shift - response * (radii[slot] / mean) + noise * rng.Bell();
                radii[slot] = radius + (1 + proportion * (radius - 1)) * change[slot];
            }
        }

        return new Preferences(preferred, noise, (float)total / arrangement.Count / (2 * response));
    }

    /// <summary>
    /// Writes each slot's squeeze over the root of its radius: a larger disc has more contacts, and is no tighter for
    /// it.
    /// </summary>
    /// <returns>Their sum.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float MeasureTightness(ShelfPacking packing, SchedulePoint point, float[] tightness)
    {
        var squeeze = kernel.Squeeze(packing, new Forces { Swell = point.Swell });
        var bodies = packing.Bodies;
        float sum = 0;
        for (var slot = 0; slot < bodies.Length; slot++)
        {
            tightness[slot] = squeeze[slot] / MathF.Sqrt(bodies[slot].Radius);
            sum += tightness[slot];
        }

        return sum;
    }
}
