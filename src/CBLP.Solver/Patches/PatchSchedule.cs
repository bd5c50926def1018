using CBLP.Solver.Numerics;

namespace CBLP.Solver.Patches;

/// <summary>The conditions at one point of a run in patches, all as shares of the mean radius of its discs.</summary>
/// <param name="Softness">The typical overlap.</param>
/// <param name="Response">The preferred change of radius where the squeeze is twice the mean.</param>
/// <param name="Noise">The standard deviation of its random part.</param>
internal readonly record struct PatchSchedule(double Softness, double Response, double Noise)
{
    /// <summary>Until here the discs change neighbors. From here on their sizes close the last gaps.</summary>
    private const double Frozen = 0.8;

    /// <summary>Sizes that are this far apart can change places only if the discs are this many times as soft.</summary>
    private const double WideGap = 0.2,
        MostSoftening = 1.8;

    /// <summary>The response is so strong that it overshoots, which stirs the discs as heat would.</summary>
    private static readonly PatchSchedule Hot = new(Softness: 0.045, Response: 0.11, Noise: 0.05);

    private static readonly PatchSchedule Freezing = new(Softness: 0.017, Response: 0.022, Noise: 0.005);

    /// <summary>Thousands of sizes lie so close that they can be told apart at a far smaller overlap.</summary>
    public static PatchSchedule Cold { get; } = new(Softness: 0.0006, Response: 0.0004, Noise: 0.0001);

    /// <param name="progress">From 0 to 1.</param>
    /// <param name="sizeGap">The mean difference between the sizes that follow each other.</param>
    public static PatchSchedule At(double progress, double sizeGap = 0)
    {
        var softening = double.Lerp(1, MostSoftening, Math.Min(1, sizeGap / WideGap));
        var freezing = Freezing with { Softness = softening * Freezing.Softness };
        return progress < Frozen
            ? (Hot with { Softness = softening * Hot.Softness }).Toward(freezing, progress / Frozen)
            : freezing.Toward(Cold, (progress - Frozen) / (1 - Frozen));
    }

    private PatchSchedule Toward(PatchSchedule other, double share) =>
        new(
            new Geometric(Softness, other.Softness).At(share),
            new Geometric(Response, other.Response).At(share),
            new Geometric(Noise, other.Noise).At(share)
        );
}
