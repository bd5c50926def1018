using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// Tells when a unit has been out for too long, from how long others took. A job with no time limit reads no clock, and
/// none of its units is ever overdue.
/// </summary>
internal sealed class LeaseTerms
{
    /// <summary>A unit may take this many times as long as the slowest of the last few, and this many seconds more.</summary>
    private const double Patience = 3,
        Grace = 0.2;

    private const int Remembered = 8;

    /// <summary>The seconds that were left when each unit was sent.</summary>
    private readonly Dictionary<long, double> _sentAt = [];
    private readonly List<long> _justBack = [];
    private readonly Queue<double> _durations = [];

    public void Begin(long unit, Horizon horizon) => _sentAt[unit] = horizon.Seconds;

    /// <remarks>Its duration is known at the next look at the clock.</remarks>
    public void End(long unit) => _justBack.Add(unit);

    public void Look(Horizon horizon)
    {
        foreach (var unit in _justBack)
        {
            if (_sentAt.Remove(unit, out var sentAt))
                _durations.Enqueue(Math.Max(0, sentAt - horizon.Seconds));
        }

        _justBack.Clear();
        while (_durations.Count > Remembered)
            _durations.Dequeue();
    }

    /// <summary>The units that are overdue, which it then forgets.</summary>
    public List<long> TakeOverdue(Horizon horizon)
    {
        var term = _durations.Count == 0 ? double.PositiveInfinity : Patience * _durations.Max() + Grace;
        List<long> overdue = [.. _sentAt.Where(sent => sent.Value - horizon.Seconds > term).Select(sent => sent.Key)];
        overdue.ForEach(unit => _sentAt.Remove(unit));
        return overdue;
    }
}
