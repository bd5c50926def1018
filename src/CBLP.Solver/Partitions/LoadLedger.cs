using System.Runtime.Intrinsics;
using CBLP.Model;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Partitions;

/// <summary>Mass that goes from one shelf to another.</summary>
/// <param name="From">The first shelf.</param>
/// <param name="To">The second.</param>
/// <param name="Mass">The net mass, which may be negative.</param>
/// <param name="Lift">What hanging objects add to the height of the center of mass by it, beside the floors.</param>
internal readonly record struct Transfer(int From, int To, double Mass = 0, double Lift = 0)
{
    /// <summary>What goes with it, of each of the <see cref="ShelfBudgets"/>.</summary>
    public Vector256<double> Amounts { get; private init; }

    /// <summary>With one more object that goes between the two shelves, either way, or only changes its mount.</summary>
    public Transfer Moving(SolverProblem problem, int item, Seat from, Seat to)
    {
        var mass = problem.Mass[item];
        var direction =
            from.Shelf == to.Shelf ? 0.0
            : from.Shelf == From ? 1
            : -1;
        return this with
        {
            Mass = Mass + direction * mass,
            Lift = Lift + mass * (problem.Hanging.Lift(item, to) - problem.Hanging.Lift(item, from)),
            Amounts = Amounts + direction * problem.Budgets.AmountsOf(item),
        };
    }
}

/// <summary>
/// The sums over each shelf, and the rules that depend on nothing else: the mass order, the budgets and the tolerance in
/// z. A transfer is judged in constant time.
/// </summary>
internal sealed class LoadLedger
{
    private readonly SolverProblem _problem;
    private readonly double[] _loads;
    private readonly Vector256<double>[] _spare;
    private readonly double[] _orderMargins;
    private readonly double _allowance;
    private readonly bool _isOrdered;
    private double _lowestOffset;
    private double _highestOffset;

    /// <param name="problem">The problem.</param>
    /// <param name="loads">Each shelf's.</param>
    /// <param name="heightOffset">How far the center of mass is above the target.</param>
    public LoadLedger(SolverProblem problem, IEnumerable<double> loads, double heightOffset)
    {
        _problem = problem;
        _loads = [.. loads];
        _spare = [.. Shelves.Select(problem.Budgets.LimitsOn)];
        _orderMargins = new double[_loads.Length];
        _allowance = problem.Allowances.Share;
        _isOrdered = problem.OrderBinds;
        _highestOffset = problem.ToleranceZ;
        _lowestOffset = -problem.ToleranceZ;
        HeightOffset = heightOffset;
    }

    /// <summary>How far the center of mass is above the target.</summary>
    public double HeightOffset { get; private set; }

    /// <summary>Whether the mass order holds with the shelves as they are, interchangeable or not.</summary>
    public bool IsInOrder =>
        !_problem.LoadsAreOrdered || _loads.Zip(_loads.Skip(1)).All(pair => pair.Second <= pair.First + _allowance);

    /// <summary>The first shelf that carries more than the one below or than its limit, if any.</summary>
    public int? FirstOverloaded => Shelves.Where(shelf => Overload(shelf, default) > 0).Cast<int?>().FirstOrDefault();

    /// <summary>Zero when the rules hold; otherwise roughly the share of the mass that has to move.</summary>
    public double Violation => Shelves.Sum(shelf => Overload(shelf, default)) + HeightExcess(HeightOffset);

    private IEnumerable<int> Shelves => Enumerable.Range(0, _loads.Length);

    public double this[int shelf] => _loads[shelf];

    public static LoadLedger Of(SolverProblem problem, Partition partition)
    {
        var loads = new double[problem.ShelfCount];
        var height = problem.BaseHeight;
        foreach (var (item, shelf) in partition.ShelfOf.Index())
        {
            loads[shelf] += problem.Mass[item];
            height +=
                problem.Mass[item]
                * (problem.Floor[shelf] + problem.Hanging.Lift(item, problem.Problem.SeatIn(partition, item)));
        }

        var ledger = new LoadLedger(problem, loads, height - problem.TargetZ);
        for (var item = 0; problem.Budgets.Exist && item < problem.Count; item++)
            ledger._spare[partition.ShelfOf[item]] -= problem.Budgets.AmountsOf(item);
        return ledger;
    }

    /// <param name="problem">The problem.</param>
    /// <param name="shelves">All of them, bottom first.</param>
    public static LoadLedger Of(SolverProblem problem, IReadOnlyList<ShelfMeasure> shelves) =>
        new(problem, shelves.Select(shelf => shelf.Load), problem.HeightOffset(ShelfMeasure.Total(shelves)));

    /// <summary>What is left of each of a shelf's budgets; negative where it is over.</summary>
    public Vector256<double> Spare(int shelf) => _spare[shelf];

    /// <summary>Sets a shelf's objects against its budgets, which a ledger that is made from loads takes to be unspent.</summary>
    public void Spend(int shelf, IEnumerable<int> items) =>
        _spare[shelf] = _problem.Budgets.LimitsOn(shelf) - _problem.Budgets.SumOf(items);

    public double HeightOffsetAfter(in Transfer transfer) =>
        HeightOffset + transfer.Mass * (_problem.Floor[transfer.To] - _problem.Floor[transfer.From]) + transfer.Lift;

    /// <summary>How much <see cref="Violation"/> would grow by a transfer.</summary>
    public double ViolationChange(in Transfer transfer) =>
        ViolationNear(transfer) - ViolationNear(new Transfer(transfer.From, transfer.To));

    public bool Allows(in Transfer transfer) => ViolationNear(transfer) == 0;

    public void Apply(in Transfer transfer)
    {
        HeightOffset = HeightOffsetAfter(transfer);
        _loads[transfer.From] -= transfer.Mass;
        _loads[transfer.To] += transfer.Mass;
        _spare[transfer.From] += transfer.Amounts;
        _spare[transfer.To] -= transfer.Amounts;
    }

    /// <summary>From now on the center of mass may be no farther than this from the target's height.</summary>
    public void LimitHeight(double distance)
    {
        _lowestOffset = Math.Max(_lowestOffset, -distance);
        _highestOffset = Math.Min(_highestOffset, distance);
    }

    /// <summary>
    /// Gives up half of the leeway in z, and half of that to each neighbor, to work units that have other shelves at
    /// the same time.
    /// </summary>
    public void ShareLeeway(IReadOnlyCollection<int> ownShelves)
    {
        _lowestOffset = (_lowestOffset + HeightOffset) / 2;
        _highestOffset = (_highestOffset + HeightOffset) / 2;
        for (var shelf = 1; shelf < _loads.Length; shelf++)
        {
            if (ownShelves.Contains(shelf) != ownShelves.Contains(shelf - 1))
                _orderMargins[shelf] = Math.Max(0, _loads[shelf - 1] - _loads[shelf]) / 2;
        }
    }

    /// <summary>Keeps only its share of all leeway, where other units have parts of the same shelves.</summary>
    public void ShareLeewayAmong(int sharers)
    {
        _lowestOffset = HeightOffset + (_lowestOffset - HeightOffset) / sharers;
        _highestOffset = HeightOffset + (_highestOffset - HeightOffset) / sharers;
        for (var shelf = 1; shelf < _loads.Length; shelf++)
            _orderMargins[shelf] = Math.Max(0, _loads[shelf - 1] - _loads[shelf]) * (1 - 0.5 / sharers);
    }

    /// <summary>Sets what is left of each of a shelf's budgets.</summary>
    public void Allot(int shelf, ImmutableArray<double> spare) => _spare[shelf] = Vector256.Create(spare.AsSpan());

    /// <summary>The part of the violation that a transfer can change, after it.</summary>
    private double ViolationNear(in Transfer transfer)
    {
        var low = Math.Min(transfer.From, transfer.To);
        var high = Math.Max(transfer.From, transfer.To);
        var overload = Overload(low, transfer) + Overload(low + 1, transfer) + Overload(high + 1, transfer);
        if (high > low + 1)
            overload += Overload(high, transfer);
        return overload + HeightExcess(HeightOffsetAfter(transfer));
    }

    private double Overload(int shelf, in Transfer transfer)
    {
        if (shelf == _loads.Length)
            return 0;
        var load = LoadAfter(shelf, transfer) - _allowance;
        var overLimit = _problem.Budgets.Exist ? ShelfBudgets.Excess(SpareAfter(shelf, transfer)) : 0;
        if (!_isOrdered || shelf == 0)
            return overLimit;
        return overLimit + double.MaxNative(0, load + _orderMargins[shelf] - LoadAfter(shelf - 1, transfer));
    }

    private double LoadAfter(int shelf, in Transfer transfer) =>
        _loads[shelf] + (shelf == transfer.To ? transfer.Mass : 0) - (shelf == transfer.From ? transfer.Mass : 0);

    private Vector256<double> SpareAfter(int shelf, in Transfer transfer) =>
        _spare[shelf] + ((shelf == transfer.From ? 1.0 : 0) - (shelf == transfer.To ? 1 : 0)) * transfer.Amounts;

    private double HeightExcess(double offset) =>
        double.MaxNative(0, double.MaxNative(offset - _highestOffset, _lowestOffset - offset)) / _problem.TypicalRise;
}
