using System.Numerics;
using System.Runtime.CompilerServices;

namespace CBLP.Solver.Balancing;

/// <summary>A shelf whose objects can change places to mend its balance.</summary>
internal interface IWeighedShelf
{
    double RadiusAt(int slot);

    double MassAt(int slot);

    Complex PlaceAt(int slot);

    void Swap(int one, int other);

    /// <summary>How bad a first moment is; 0 where it is good enough.</summary>
    double Imbalance(Complex moment);

    /// <summary>A swap has to bring this imbalance under that.</summary>
    double Wanted(double imbalance);
}

/// <summary>
/// Mends a shelf's balance after its objects were dealt to places by size, which is blind to mass. The slots are shown to
/// it from small to large, and two that follow each other change objects if that helps.
/// </summary>
/// <param name="shelf">Changed in place.</param>
/// <param name="moment">Its first moment.</param>
internal struct Counterweights<TShelf>(TShelf shelf, Complex moment)
    where TShelf : IWeighedShelf
{
    private const int None = -1;

    private double _imbalance = shelf.Imbalance(moment);
    private int _previous = None;

    public Complex Moment { get; private set; } = moment;

    public readonly bool AreEnough => _imbalance == 0;

    /// <summary>The next slot does not follow the last one in size.</summary>
    public void BeginPass() => _previous = None;

    /// <param name="slot">The next in size.</param>
    /// <param name="alike">Radii that differ by no more than this are as good as equal.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Try(int slot, double alike)
    {
        var other = _previous;
        _previous = slot;
        if (other == None || AreEnough || Math.Abs(shelf.RadiusAt(slot) - shelf.RadiusAt(other)) > alike)
            return;

        var swapped =
            Moment + (shelf.MassAt(slot) - shelf.MassAt(other)) * (shelf.PlaceAt(other) - shelf.PlaceAt(slot));
        var imbalance = shelf.Imbalance(swapped);
        if (!(imbalance < shelf.Wanted(_imbalance)))
            return;

        shelf.Swap(slot, other);
        (Moment, _imbalance, _previous) = (swapped, imbalance, None);
    }
}
