using CBLP.Solver.Packing;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Relaxing;

/// <summary>The conditions at one point of an annealing run.</summary>
/// <param name="Softness">The typical overlap, in mean radii.</param>
/// <param name="Stiffness">The pressure on one shelf's wall for each unit of softness.</param>
/// <param name="SwellRate">The <see cref="Swell"/> for each unit of softness.</param>
internal readonly record struct SchedulePoint(double Softness, double Stiffness, double SwellRate)
{
    /// <summary>About π ρ discs touch a wall of radius ρ, and each pushes back with twice its overlap.</summary>
    private const double PressurePerRadius = 6;

    /// <summary>A relaxation need not see differences under this share of the temperature.</summary>
    private const double Accuracy = 0.01;

    /// <summary>A packing shrinks by about this share of the softness.</summary>
    public const double Strain = 0.7;

    /// <summary>By the virial theorem, Σ r · squeeze is this many times the softness times Σ r².</summary>
    public const double Virial = 7.3;

    /// <summary>
    /// Sizes are corrected by this many softnesses for each factor e by which the overlaps are off, up to the most. A
    /// slower correction falls behind in a short run.
    /// </summary>
    private const double SlackGain = 0.45,
        MostError = 4;

    /// <summary>Discs this hard shrink too little to matter.</summary>
    private const double LeastSoftnessToSwell = 1e-3;

    /// <summary>The loss of radius that is accepted with probability 1/e.</summary>
    public double Temperature { get; init; }

    public double Pressure => Stiffness * Softness;

    /// <summary>The temperature as an energy.</summary>
    public double Heat => Temperature * Pressure;

    /// <summary>The gain of enthalpy at which a move's relaxation stops.</summary>
    public double Tolerance => Accuracy * Heat;

    /// <summary>
    /// Soft discs pack into a smaller circle, but a hub, a pin or a target stays where it is. Swollen by this share,
    /// the discs are at their true places.
    /// </summary>
    public double Swell => Softness > LeastSoftnessToSwell ? SwellRate * Softness : 0;

    /// <summary>What the positions of discs that were fully swollen are multiplied by, to be those of this point.</summary>
    public double SpreadOfSwollen => (1 + Swell) / (1 + Strain * Softness);

    /// <summary>A point with no temperature, for shelves of about this radius.</summary>
    public static SchedulePoint Of(SolverProblem problem, double shelfRadius, double softness)
    {
        var keepsScale =
            problem.IsAnchored
            || problem.LimitsInertia
            || problem.Objective.GathersMass
            || problem.Box is not { X: 0, Y: 0 };
        return new SchedulePoint(
            softness,
            PressurePerRadius * shelfRadius / problem.FullestLayerShare,
            keepsScale ? Strain : 0
        );
    }

    /// <summary>By what share objects inside a wall that stands still should grow, to come nearer to this softness.</summary>
    /// <param name="softness">The one that is wanted.</param>
    /// <param name="pressure">The one that they have, over that.</param>
    public static double Slack(double softness, double pressure) =>
        -SlackGain * softness * Math.Clamp(Math.Log(pressure), -MostError, MostError);

    /// <summary>The forces on this many shelves inside one wall that moves.</summary>
    public Forces Pressing(int shelves, IMomentEnergy? moments) =>
        new()
        {
            WallMoves = true,
            Pressure = shelves * Pressure,
            Swell = Swell,
            Moments = moments,
        };
}
