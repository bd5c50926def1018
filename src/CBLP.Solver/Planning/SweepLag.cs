using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// Learns how much longer a sweep takes than its work: the cuts, the messages, the waits for neighbors and the
/// merges. With many workers that can be most of the sweep.
/// </summary>
internal sealed class SweepLag
{
    /// <summary>The median of so many sweeps is taken, so that one stall, as for a lost worker, does not count.</summary>
    private const int Sweeps = 5;

    private readonly Queue<double> _seconds = new([0]);
    private double? _secondsLeftAfterWork;

    /// <param name="horizon">As the sweep begins.</param>
    /// <param name="effort">What the busiest worker is to do in it.</param>
    public void Begin(Horizon horizon, double effort) =>
        _secondsLeftAfterWork = horizon.Pace > 0 ? horizon.Seconds - effort / horizon.Pace : null;

    /// <param name="horizon">As the next sweep begins.</param>
    /// <returns>The lag, as the effort that a worker could make in it. It is 0 for a job with no time limit.</returns>
    public double End(Horizon horizon)
    {
        if (_secondsLeftAfterWork is { } expected && horizon.Pace > 0)
        {
            _seconds.Enqueue(Math.Max(0, expected - horizon.Seconds));
            if (_seconds.Count > Sweeps)
                _seconds.Dequeue();
        }

        return _seconds.Order().ElementAt((_seconds.Count - 1) / 2) * horizon.Pace;
    }
}
