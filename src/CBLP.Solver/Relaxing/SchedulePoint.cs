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
