using CBLP.Solver.Numerics;
using CBLP.Solver.Relaxing;

namespace CBLP.Solver.Regimes;

/// <summary>
/// How a run goes from hot to cold. Soft discs slip past each other and show which arrangements are dense in the large,
/// and harder ones tell those apart.
/// </summary>
/// <param name="Softness">The typical overlap, in mean radii.</param>
/// <param name="Temperature">In shelf radii per object, since one object's place is worth about that much.</param>
internal sealed record AnnealingSchedule(Geometric Softness, Geometric Temperature)
{
    public static AnnealingSchedule Stack { get; } = new(Softness: new(0.07, 0.011), Temperature: new(0.028, 0.003));

    /// <summary>A very long run on several shelves has time to go on to a harder and colder end.</summary>
    public static AnnealingSchedule DeepStack { get; } =
        new(Softness: new(0.07, 0.0036), Temperature: new(0.028, 0.0008));

    /// <summary>A lone shelf, which has no objects to trade, does better from a harder and hotter start.</summary>
    public static AnnealingSchedule LoneShelf { get; } =
        new(Softness: new(0.04, 0.011), Temperature: new(0.0504, 0.0054));

    /// <summary>Among many close sizes, only hard discs show which of two fits a place.</summary>
    public static AnnealingSchedule DeepLoneShelf { get; } =
        new(Softness: new(0.04, 0.003), Temperature: new(0.0504, 0.001));

    /// <summary>Hard and cool, so that the frame of a good arrangement stays.</summary>
    public static AnnealingSchedule Reheat { get; } = new(Softness: new(0.02, 0.006), Temperature: new(0.02, 0.005));

    /// <summary>
    /// Where height is traded for room. Softer discs let a large object in, and less heat keeps a good partition.
    /// </summary>
    public static AnnealingSchedule Filling { get; } = new(Softness: new(0.12, 0.015), Temperature: new(0.02, 0.0025));

    /// <summary>
    /// Under an objective's pull a change of shelves is worth more than a place, so the start is hotter.
    /// </summary>
    public static AnnealingSchedule Pulled { get; } = new(Softness: new(0.1, 0.01), Temperature: new(0.08, 0.003));

    /// <summary>For shelves that a pressure on the wall holds together.</summary>
    public static AnnealingSchedule UnderPressure(Arrangement arrangement) =>
        arrangement switch
        {
            { IsReheated: true } => Reheat,
            { IsCut: true } or { Problem.ShelfCount: 1 } => LoneShelf.Toward(DeepLoneShelf, arrangement.Depth),
            { Problem.HeightIsScored: true } => Filling,
            _ => Stack.Toward(DeepStack, arrangement.Depth),
        };

    /// <param name="progress">From 0 to 1.</param>
    /// <param name="arrangement">What is annealed.</param>
    public SchedulePoint At(double progress, Arrangement arrangement) =>
        arrangement.PointAt(Math.Min(Softness.At(progress), arrangement.MostSoftness)) with
        {
            Temperature = Temperature.At(progress) * arrangement.RadiusPerObject,
        };

    private AnnealingSchedule Toward(AnnealingSchedule other, double share) =>
        new(Softness.Toward(other.Softness, share), Temperature.Toward(other.Temperature, share));
}
