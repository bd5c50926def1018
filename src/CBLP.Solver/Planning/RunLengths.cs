using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>The plan for one run.</summary>
/// <param name="Work">How long it is.</param>
/// <param name="Repeats">How many such runs go into one unit.</param>
/// <param name="IsWarm">Whether it starts from a good layout.</param>
/// <param name="IsFull">Whether it has the natural length, as early runs and the last have not.</param>
internal readonly record struct RunPlan(double Work, int Repeats, bool IsWarm, bool IsFull);

/// <summary>The knobs of <see cref="RunLengths"/>. Work is in the kernel's units.</summary>
internal sealed record RestartPolicy
{
    public static RestartPolicy OneShelf { get; } = new() { NaturalWork = 200 };

    /// <summary>Discs of one size gain more from hopping than from a long cooling.</summary>
    public static RestartPolicy OneSize { get; } = new() { NaturalWork = 0 };

    /// <summary>Several shelves have a partition to settle too.</summary>
    public static RestartPolicy SeveralShelves { get; } = new() { NaturalWork = 800 };

    /// <summary>Masses must find their places as well as sizes.</summary>
    public static RestartPolicy LeastInertia { get; } = new() { NaturalWork = 1_600 };

    /// <summary>A warm start keeps a partition that the incumbent has already beaten, so it seldom pays.</summary>
    public static RestartPolicy LowestCenter { get; } = new() { NaturalWork = 800, WarmShare = 0.1 };

    /// <summary>The length beyond which many runs beat a longer one, over the cube of the number of objects.</summary>
    public required double NaturalWork { get; init; }

    /// <summary>The first runs give an early answer, and the very first has this much work for each object.</summary>
    public double FirstWorkPerObject { get; init; } = 20_000;

    /// <summary>Arrangements that do not fit are slow to relax, so a short run on them would make no moves.</summary>
    public double LeastWorkWithoutLayout { get; init; } = 1e6;

    /// <summary>Each early run is this many times all the work before it.</summary>
    public double EarlyGrowth { get; init; } = 3;

    /// <summary>An early run takes no more than this share of what is left.</summary>
    public double EarlyShare { get; init; } = 0.03;

    /// <summary>
    /// After this many runs of the natural length, the length grows as the cube root of the work spent.
    /// </summary>
    public double PlainRuns { get; init; } = 200;

    /// <summary>This share of the runs start from an elite layout.</summary>
    public double WarmShare { get; init; } = 0.25;

    /// <summary>
    /// The range of progress at which they start: hot enough to change it, and cold enough to keep its frame.
    /// </summary>
    public (double Hottest, double Coldest) WarmProgress { get; init; } = (0.3, 0.7);

    /// <summary>
    /// Between these amounts of work for each object, a run goes from the usual depth to the greatest.
    /// </summary>
    public (double Shallow, double Deep) DepthWork { get; init; } = (7e6, 2e7);

    /// <summary>On a lone shelf it does so between these numbers of sizes.</summary>
    public (double Shallow, double Deep) DepthSizes { get; init; } = (60, 100);

    /// <summary>Runs that are shorter than a usual unit go up to this many to one.</summary>
    public int MostInUnit { get; init; } = 16;
}

/// <summary>
/// How much work each annealing run gets, and whether it starts anew. A run settles early on where its large objects
/// go, so beyond a natural length many runs beat a longer one.
/// </summary>
internal sealed class RunLengths
{
    private readonly SolverProblem _problem;
    private readonly RestartPolicy _policy;
    private readonly double _first;
    private readonly double _natural;
    private double _spent;
    private double _longestStarted;

    /// <param name="problem">The problem.</param>
    /// <param name="unitsDone">A resumed job has had its short runs.</param>
    public RunLengths(SolverProblem problem, long unitsDone)
    {
        _problem = problem;
        _policy = PolicyFor(problem);
        _first = _policy.FirstWorkPerObject * problem.Count;
        _natural = Math.Max(NaturalWork(problem), _first);
        _spent = (double)unitsDone * UnitSizes.Effort;
    }

    /// <inheritdoc cref="RestartPolicy.NaturalWork"/>
    public static double NaturalWork(SolverProblem problem) =>
        PolicyFor(problem).NaturalWork * Math.Pow(problem.Count, 3);

    public double WarmProgress(Rng rng) => rng.Between(_policy.WarmProgress.Hottest, _policy.WarmProgress.Coldest);

    /// <summary>See <see cref="AnnealUnit.Depth"/>.</summary>
    public double DepthOf(double work)
    {
        if (!_problem.Objective.MovesWall)
            return 0;
        var (amount, (shallow, deep)) =
            _problem.ShelfCount == 1
                ? (_problem.SizeCount, _policy.DepthSizes)
                : (work / _problem.Count, _policy.DepthWork);
        return Math.Clamp(Math.Log(amount / shallow) / Math.Log(deep / shallow), 0, 1);
    }

    /// <param name="horizon">The run's share of what is left of the job.</param>
    /// <param name="hasLayout">Whether the job has found any.</param>
    /// <param name="rng">The random numbers.</param>
    public RunPlan Next(Horizon horizon, bool hasLayout, Rng rng)
    {
        var left = horizon.UnitsOf(UnitSizes.Effort) * UnitSizes.Effort;
        var early = Math.Max(_first, _policy.EarlyGrowth * _spent);
        var full = _natural * Math.Cbrt(Math.Max(1, _spent / _natural / _policy.PlainRuns));
        full = hasLayout ? full : Math.Max(full, _policy.LeastWorkWithoutLayout);
        var isEarly = early < _policy.EarlyShare * left;
        var work = Math.Min(isEarly ? early : Math.Max(left, early), full);

        var isFull = work == full;
        var unitEffort = UnitSizes.EffortAmong(horizon.Workers);
        var mostInUnit = _policy.MostInUnit * unitEffort / UnitSizes.Effort;
        var repeats = isFull ? (int)Math.Clamp(Math.Min(Math.Min(early, left), unitEffort) / work, 1, mostInUnit) : 1;
        var isTooLateForFresh = left < _longestStarted / 2;
        var isWarm = isTooLateForFresh || (isFull && rng.Chance(_policy.WarmShare));
        _spent += repeats * work;
        _longestStarted = Math.Max(_longestStarted, Math.Min(work, left));
        return new RunPlan(work, repeats, isWarm, isFull);
    }

    private static RestartPolicy PolicyFor(SolverProblem problem) =>
        problem switch
        {
            { Objective.GathersMass: true } => RestartPolicy.LeastInertia,
            { ShelfCount: 1, HasOneRadius: true } when Walks.Suit(problem) => RestartPolicy.OneSize,
            { ShelfCount: 1 } => RestartPolicy.OneShelf,
            { HeightIsScored: true } => RestartPolicy.LowestCenter,
            _ => RestartPolicy.SeveralShelves,
        };
}
