using System.Runtime.CompilerServices;
using CBLP.Solver.Relaxing;

namespace CBLP.Solver.Regimes;

/// <summary>
/// What a move between separate shelves is judged by, in units of radius:
/// <code>
///   Σ shelves  w · exp((ρ − reference) / w)   +   λ · |height above the target|
/// </code>
/// The sum is a smooth maximum of the radii ρ that still tells the shelves apart. Where height is scored the reference
/// is the container's wall, so that room to spare is worth nothing and is traded for height.
/// </summary>
internal sealed class StackCost
{
    private readonly StackCostTuning _tuning;
    private readonly double _wall;
    private readonly double _heightPrice;
    private double _width;
    private double _reference;

    /// <param name="arrangement">The run's state.</param>
    /// <param name="pricesHeight">Whether λ is more than 0.</param>
    public StackCost(Arrangement arrangement, bool pricesHeight)
    {
        var problem = arrangement.Problem;
        _tuning = pricesHeight ? StackCostTuning.Filling : StackCostTuning.Narrowing;
        _wall = pricesHeight ? problem.Wall : double.NegativeInfinity;

        // A share s of the mass that moves down by one shelf gains s · rise in height, and takes s of the area along.
        var load = arrangement.Packings.Sum(packing => arrangement.Ledger[packing.Shelf]);
        var evenPrice = arrangement.RadiusPerArea * arrangement.Area / load / (problem.Height / problem.ShelfCount);
        _heightPrice = _tuning.HeightShare * evenPrice;
    }

    public void Enter(in SchedulePoint point, ReadOnlySpan<double> radii)
    {
        _width = _tuning.Width * point.Temperature;
        Recenter(radii);
    }

    /// <summary>
    /// Keeps the mean weight at 1 as the radii change, and so the temperature at what it is meant to be.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Recenter(ReadOnlySpan<double> radii)
    {
        double widest = 0,
            sum = 0;
        foreach (var radius in radii)
            widest = double.MaxNative(widest, radius);
        foreach (var radius in radii)
            sum += Math.Exp((radius - widest) / _width);
        var smoothMost = widest + _width * Math.Log(sum / radii.Length);
        _reference = Math.Max(_wall + _tuning.Overfill * _width, smoothMost - _tuning.Urgency * _width);
    }

    /// <summary>The slope of <see cref="Of"/>.</summary>
    public double Weight(double radius) => Math.Exp((radius - _reference) / _width);

    public double Of(double radius) => _width * Weight(radius);

    /// <summary>The inverse of <see cref="Of"/>.</summary>
    public double RadiusAt(double cost) => _reference + _width * Math.Log(cost / _width);

    public double OfHeight(double offset) => _heightPrice * Math.Abs(offset);
}

/// <param name="Width">w, in temperatures.</param>
/// <param name="HeightShare">λ, as a part of the price at which height and width trade evenly.</param>
/// <param name="Urgency">Shelves that are too wide weigh up to e to this power more than those at the wall.</param>
/// <param name="Overfill">
/// How many widths beyond the wall the reference is. Under 0, most states of the walk fit.
/// </param>
internal sealed record StackCostTuning(double Width, double HeightShare, double Urgency, double Overfill)
{
    public static StackCostTuning Narrowing { get; } = new(Width: 6, HeightShare: 0, Urgency: 0, Overfill: 0);

    public static StackCostTuning Filling { get; } = new(Width: 4, HeightShare: 1.5, Urgency: 2, Overfill: -1.5);
}
