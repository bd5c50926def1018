using CBLP.Solver.Finishing;
using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Work;

namespace CBLP.Solver.Regimes;

/// <summary>
/// What holds an arrangement's shelves together, and so how a move is relaxed and judged. The kernel, the rules' terms
/// and the moves are the same in each.
/// </summary>
internal interface IRegime : IHolding
{
    /// <summary>Where the run stands since the last <see cref="Enter"/>.</summary>
    SchedulePoint Point { get; }

    MoveMix Moves { get; }

    /// <summary>The arrangement's cost, in the units of the temperature.</summary>
    double Level { get; }

    /// <summary>The result of the last <see cref="Harden"/> that gave a score.</summary>
    ShelfPacking[] Hard { get; }

    /// <summary>Relaxes every shelf at this point of the run, from 0 to 1.</summary>
    void Enter(double progress, int mostSteps);

    /// <summary>Takes a few steps on every shelf. <see cref="Enter"/> must follow before any move.</summary>
    void Slacken(SchedulePoint point, int steps);

    /// <summary>Whether it matters where the masses of this shelf are.</summary>
    bool FeelsMasses(int index);

    /// <summary>The chance that a move on this shelf is worth a try.</summary>
    double Attention(int index);

    HoleSearch HoleSearch(int probes);

    /// <summary>
    /// Relaxes a changed copy of a shelf, and judges it. If it is accepted, the caller must commit it.
    /// </summary>
    /// <param name="trial">The copy.</param>
    /// <param name="allowedLoss">
    /// In temperatures. Drawn first, it lets a hopeless relaxation stop after a few steps.
    /// </param>
    bool Accepts(ShelfPacking trial, double allowedLoss);

    /// <summary>Likewise, where mounts have changed and leave the center of mass this far above its target.</summary>
    bool AcceptsRemounted(ShelfPacking trial, double heightOffset, double allowedLoss);

    /// <summary>Whether an exchange can be refused from its areas alone.</summary>
    bool IsHopeless(in Exchange exchange, double allowedLoss);

    /// <summary>Like <see cref="Accepts(ShelfPacking, double)"/>, for two shelves that have traded objects.</summary>
    bool Accepts(in Exchange exchange, double allowedLoss);

    /// <summary>Whether hardening could give a better score than this, as far as can be told at no cost.</summary>
    bool CouldBeat(Score bar);

    /// <summary>Takes nearly all overlap out of a copy of the arrangement, to learn what it is really worth.</summary>
    /// <returns>The worst score if it is seen not to beat the bar.</returns>
    Score Harden(Score bar);
}

/// <summary>Copies of two shelves that have traded objects.</summary>
/// <param name="First">One of them.</param>
/// <param name="Second">The other.</param>
/// <param name="Area">The net Σ r² that went from the first to the second.</param>
/// <param name="HeightOffset">How far the center of mass would be above its target.</param>
internal readonly record struct Exchange(ShelfPacking First, ShelfPacking Second, double Area, double HeightOffset);
