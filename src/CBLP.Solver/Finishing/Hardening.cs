using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Finishing;

/// <summary>Lets the pressure off shelves in stages, to learn the radius that they really need.</summary>
/// <param name="problem">The problem.</param>
/// <param name="kernel">The kernel.</param>
/// <param name="mostSteps">For each stage, if that is fewer than usual.</param>
internal sealed class Hardening(SolverProblem problem, Kernel kernel, int mostSteps = int.MaxValue)
{
    /// <summary>Overlaps this small, in mean radii, are enough to compare packings and to start IPOPT from.</summary>
    public const double ScreeningSoftness = 2e-4;

    /// <summary>What each stage leaves of the softness.</summary>
    public const double Step = 0.25;

    private const int MostSteps = 1_000;

    /// <summary>A stage's tolerance on the radius, in overlaps.</summary>
    private const double Accuracy = 1e-4;

    /// <summary>
    /// As the pressure goes the discs still slip into better places, by up to this part of the compression.
    /// </summary>
    private const double Slip = 0.125;

    /// <summary>
    /// More compression than this many times the softness is that of a limit, which spreading does not ease.
    /// </summary>
    private const double MostStrain = 4;

    /// <summary>An object that is squeezed by this many softnesses is wedged. The pressure alone gives about 7.</summary>
    private const double WedgedSqueeze = 150;

    /// <summary>The most times that a stage frees wedged objects.</summary>
    private const int MostUnwedgings = 8;

    /// <summary>The gain of enthalpy at which a stage ends.</summary>
    public static double Tolerance(in SchedulePoint point, int objects) =>
        Accuracy * point.Softness * point.Pressure / Math.Sqrt(Math.Max(1, objects));

    /// <summary>
    /// How far the pressure has pushed the wall in. The energy grows as the square of that, so it is twice the energy
    /// over the pressure.
    /// </summary>
    public static double Compression(double enthalpy, double pressure, double wall) =>
        Math.Max(0, 2 * (enthalpy / pressure - wall));

    /// <param name="shelves">Changed in place. They come to share the first one's wall.</param>
    /// <param name="moments">Their moment energy.</param>
    /// <param name="point">Where they were last relaxed.</param>
    /// <param name="softness">The overlap to go down to.</param>
    /// <param name="cutoff">Give up when the radius is seen to be above this.</param>
    /// <returns>The radius that they would have with no pressure; infinite if it gave up.</returns>
    public double Harden(
        ReadOnlySpan<ShelfPacking> shelves,
        IMomentEnergy? moments,
        SchedulePoint point,
        double softness,
        double cutoff = double.PositiveInfinity
    )
    {
        var objects = 0;
        double strain = 0;
        foreach (var shelf in shelves)
        {
            objects += shelf.Count;
            strain += shelf.Strain;
        }

        if (objects == 0)
            return 0;
        var unwedging = problem.Grounds.Zones.Length > 0 ? new Unwedging(problem, kernel) : null;
        var compression = 2 * strain / (shelves.Length * point.Pressure);
        do
        {
            var next = point with { Softness = Step * point.Softness };
            var relief = (1 - Step) * Math.Min(compression / shelves[0].Wall, MostStrain * point.Softness);
            foreach (var shelf in shelves)
                shelf.Spread((1 + relief) * (1 + next.Swell) / (1 + point.Swell));
            point = next;

            var forces = point.Pressing(shelves.Length, moments);
            var stop = new StopRule(shelves.Length * Tolerance(point, objects))
            {
                // The energy of a wedge says nothing about the radius once it is freed.
                Cutoff = unwedging is null ? cutoff * (1 + point.Swell) * forces.Pressure : double.PositiveInfinity,
                MostSteps = Math.Min(mostSteps, MostSteps),
            };
            var enthalpy = kernel.Relax(shelves, forces, stop).Enthalpy;
            for (var round = 0; unwedging is not null && round < MostUnwedgings; round++)
            {
                if (!unwedging.Free(shelves, forces, WedgedSqueeze * point.Softness))
                    break;
                enthalpy = kernel.Relax(shelves, forces, stop).Enthalpy;
            }

            compression = Compression(enthalpy, forces.Pressure, shelves[0].Wall);
            if (!(shelves[0].Wall + (1 - Slip) * compression <= cutoff * (1 + point.Swell)))
                return double.PositiveInfinity;
        } while (point.Softness > softness);

        return shelves[0].Wall + compression;
    }
}
