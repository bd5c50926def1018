using System.Runtime.CompilerServices;
using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Partitions;

/// <summary>
/// Simulated annealing over partitions, with no geometry: number partitioning for the mass order, the height and the
/// areas. A move trades up to two objects each way between two shelves, because differences of sums are far finer than
/// the masses. Or it changes the mounts of up to two objects on one shelf.
/// </summary>
internal sealed class PartitionAnnealer
{
    private const int Stages = 64;
    private const int MostEachWay = 2;
    private const double CoolProgress = 0.3;

    /// <summary>Where objects choose their mounts, this share of the moves change only those.</summary>
    private const double RemountShare = 0.3;

    /// <summary>Among more objects, small trades link the admissible partitions well enough.</summary>
    private const int MostToOscillate = 100;

    /// <summary>In mean masses.</summary>
    private static readonly Geometric Temperature = new(0.3, 1e-4);

    private readonly SolverProblem _problem;
    private readonly PartitionAim? _aim;
    private readonly Rng _rng;
    private readonly LoadLedger _ledger;
    private readonly List<int>[] _shelves;
    private readonly Cover[] _covers;
    private readonly Seat[] _seats;
    private readonly bool _hasConflicts;

    /// <summary>The objects of the move that is being tried, and where they would go.</summary>
    private readonly List<(int Item, Seat To)> _moving = [];

    private readonly ViolationPrice _price;
    private double _secondMoment;
    private double _violation;
    private double _cost;

    /// <param name="problem">The problem.</param>
    /// <param name="start">A partition with no shelf empty that must not be, in which each object fits.</param>
    /// <param name="aim">What to minimize; without one, the first admissible partition ends the run.</param>
    /// <param name="rng">The random numbers.</param>
    public PartitionAnnealer(SolverProblem problem, Partition start, PartitionAim? aim, Rng rng)
    {
        _problem = problem;
        _aim = aim;
        _rng = rng;
        _ledger = LoadLedger.Of(problem, start);
        _seats = start.Seats(problem.Problem);
        _hasConflicts = SeatConflicts.CanArise(problem);
        _shelves = [.. start.Shelves().Select(items => items.ToList())];
        _covers = new Cover[_shelves.Length];
        foreach (var (item, seat) in _seats.Index())
        {
            _covers[seat.Shelf] += aim?.CoverOf(item, seat) ?? default;
            _secondMoment += aim?.Spread?.SecondMoment(item, seat) ?? 0;
        }

        _price = new ViolationPrice(
            problem.Count,
            oscillates: aim?.Spread is not null && problem.Count <= MostToOscillate
        );
    }

    /// <summary>
    /// Whether only moves that lessen the violation are made, which keeps the partition near its start.
    /// </summary>
    public bool IsGreedy { get; init; }

    /// <summary>Whether the hottest stages are left out, so that the start's frame stays.</summary>
    public bool StartsCool { get; init; }

    /// <returns>The best admissible partition that was met, or else the last one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Partition Run(long moves, CancellationToken cancellation)
    {
        Partition? best = null;
        var bestCost = double.PositiveInfinity;
        long sinceKept = 0;
        for (var stage = 0; stage < Stages && !cancellation.IsCancellationRequested; stage++)
        {
            var progress = double.Lerp(StartsCool ? CoolProgress : 0, 1, stage / (Stages - 1.0));
            var temperature = Temperature.At(progress) / _problem.Count;
            _violation = _ledger.Violation + (_hasConflicts ? _problem.LargestFirst.Sum(ConflictViolation) / 2 : 0);
            for (var move = moves / Stages; move >= 0; move--)
            {
                TryMove(temperature);

                // Keeping a partition costs n steps, so a long descent is kept only now and then.
                var isDue = ++sinceKept >= _problem.Count / Stages;
                var isAdmissible = _violation <= _problem.Allowances.Share / 100;
                _price.AfterMove(isAdmissible);
                if (!isDue || !isAdmissible || _cost >= bestCost)
                    continue;
                best = Current();
                bestCost = _cost;
                sinceKept = 0;
                if (_aim is null)
                    return best;
            }
        }

        return best ?? Current();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryMove(double temperature)
    {
        var remounts = _problem.Hanging.HasChoice && (!_problem.PartitionIsFree || _rng.Chance(RemountShare));
        var a = _rng.Below(_shelves.Length);
        var b = remounts ? a : _rng.OtherThan(a, _shelves.Length);
        var going = 1 + _rng.Below(MostEachWay);
        var coming = remounts ? 0 : _rng.Below(MostEachWay + 1);
        var leavesOneEmpty = _shelves[a].Count - going + coming < 1 || _shelves[b].Count - coming + going < 1;
        if (leavesOneEmpty && !remounts && !_problem.MayLeaveEmpty)
            return;
        var trade = new Trade
        {
            Transfer = new Transfer(a, b),
            CoverA = _covers[a],
            CoverB = _covers[b],
        };
        _moving.Clear();
        if (!Pick(a, b, going, ref trade) || !Pick(b, a, coming, ref trade))
            return;

        var (ofConflicts, ofDistances) = _hasConflicts ? PairChange() : default;
        var violation = _ledger.ViolationChange(trade.Transfer) + ofConflicts;
        var cost = _aim is null ? 0 : CostChange(_aim, trade) + ofDistances;
        var change = cost + (_aim is null ? 1 : _price.Value) * violation;
        var isAccepted = IsGreedy ? change < 0 : change <= 0 || change <= temperature * _rng.Exponential();
        if (!isAccepted)
            return;

        // Within one shelf, all of the change is in A.
        _ledger.Apply(trade.Transfer);
        _covers[b] = trade.CoverB;
        _covers[a] = trade.CoverA;
        _violation += violation;
        _cost += cost;
        _secondMoment += trade.SecondMoment;
        _shelves[a].RemoveRange(_shelves[a].Count - going, going);
        _shelves[b].RemoveRange(_shelves[b].Count - coming, coming);
        for (var i = going - 1; i >= 0; i--)
            Reseat(_moving[i]);
        for (var i = going + coming - 1; i >= going; i--)
            Reseat(_moving[i]);
    }

    private double CostChange(PartitionAim aim, in Trade trade)
    {
        var before =
            aim.ShelfCost(_covers[trade.Transfer.From])
            + aim.ShelfCost(_covers[trade.Transfer.To])
            + aim.HeightCost(_ledger.HeightOffset);
        var after =
            aim.ShelfCost(trade.CoverA)
            + aim.ShelfCost(trade.CoverB)
            + aim.HeightCost(_ledger.HeightOffsetAfter(trade.Transfer));
        if (aim.Spread is { } spread)
        {
            before += spread.Cost(_secondMoment, _ledger.HeightOffset);
            after += spread.Cost(_secondMoment + trade.SecondMoment, _ledger.HeightOffsetAfter(trade.Transfer));
        }

        return after - before + trade.SeatCost;
    }

    /// <summary>Brings random objects to the end of a shelf's list, and adds what moving them would change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Pick(int from, int to, int count, ref Trade trade)
    {
        var items = _shelves[from];
        if (items.Count < count)
            return false;
        for (var last = items.Count - 1; last >= items.Count - count; last--)
        {
            var pick = _rng.Below(last + 1);
            var item = items[pick];
            (items[pick], items[last]) = (items[last], item);
            var old = _seats[item];
            var changesMount = _problem.Hanging.Chooses(item) && (from == to || _rng.Chance(0.5));
            var seat = new Seat(to, old.Hangs != changesMount);
            if (seat == old || !_problem.Fits(item, seat))
                return false;
            _moving.Add((item, seat));
            trade.Transfer = trade.Transfer.Moving(_problem, item, old, seat);
            if (_aim is null)
                continue;
            (from == trade.Transfer.From ? ref trade.CoverA : ref trade.CoverB) -= _aim.CoverOf(item, old);
            (to == trade.Transfer.From ? ref trade.CoverA : ref trade.CoverB) += _aim.CoverOf(item, seat);
            trade.SeatCost += _aim.SeatCost(item, seat) - _aim.SeatCost(item, old);
            if (_aim.Spread is { } spread)
                trade.SecondMoment += spread.SecondMoment(item, seat) - spread.SecondMoment(item, old);
        }

        return true;
    }

    private void Reseat((int Item, Seat To) move)
    {
        _shelves[move.To.Shelf].Add(move.Item);
        _seats[move.Item] = move.To;
    }

    /// <summary>Each conflict of an object weighs as much as a mean object that has to move.</summary>
    private double ConflictViolation(int item) => SeatConflicts.Count(_problem, item, _seats) / (double)_problem.Count;

    private double DistanceCost(int item) => _aim?.Spread?.DistanceCost(item, _seats) ?? 0;

    /// <summary>What the move would change between pairs of objects.</summary>
    private (double Violation, double Cost) PairChange()
    {
        Span<Seat> before = stackalloc Seat[_moving.Count];
        double violation = 0,
            cost = 0;
        for (var i = 0; i < before.Length; i++)
        {
            var (item, to) = _moving[i];
            violation -= ConflictViolation(item);
            cost -= DistanceCost(item);
            (before[i], _seats[item]) = (_seats[item], to);
            violation += ConflictViolation(item);
            cost += DistanceCost(item);
        }

        for (var i = 0; i < before.Length; i++)
            _seats[_moving[i].Item] = before[i];
        return (violation, cost);
    }

    private Partition Current() => Partition.Of(_problem.Problem, _seats);

    /// <summary>What a move between the shelves A and B would leave.</summary>
    private struct Trade
    {
        public Transfer Transfer;
        public Cover CoverA,
            CoverB;
        public double SeatCost,
            SecondMoment;
    }
}
