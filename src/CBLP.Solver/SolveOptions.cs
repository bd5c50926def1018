using CBLP.Model;

namespace CBLP.Solver;

/// <summary>How <see cref="LayoutSolver"/> or a cluster goes about a problem.</summary>
public sealed class SolveOptions
{
    /// <summary>The most for <see cref="Alternatives"/>.</summary>
    public const int MostAlternatives = 12;

    private static readonly TimeSpan DefaultTime = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestTime = TimeSpan.FromDays(30);

    /// <summary>
    /// How long to search, up to 30 days. By default 10 s, or no limit where <see cref="Units"/> is given.
    /// </summary>
    public TimeSpan? Time { get; init; }

    /// <summary>
    /// The most work units. With one thread, a seed and no time, a run repeats exactly on the same kind of processor.
    /// </summary>
    public long? Units { get; init; }

    /// <summary>
    /// How long a canceled search may go on, to make a layout of a large problem's long run. None by default. A cluster
    /// allows a job that is stopped 1.5 to 5 s by itself.
    /// </summary>
    public TimeSpan WindUpTime { get; init; }

    /// <summary>A value that is good enough: at most this, or at least this where more is better.</summary>
    public double? StopAt { get; init; }

    /// <summary>Random by default.</summary>
    public long? Seed { get; init; }

    /// <summary>One for each core by default. A cluster's nodes have their own.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The method.</summary>
    public Strategy Strategy { get; init; }

    /// <summary>The only tuple to be tried, if any. It does not go with <see cref="Objective.Worth"/>.</summary>
    public Partition? Partition { get; init; }

    /// <summary>
    /// An earlier layout to go on from, matched by id. If it is valid for the problem, the result is no worse.
    /// </summary>
    public IEnumerable<Placement>? From { get; init; }

    /// <summary>How many good layouts that really differ are wanted, with the best. The result may have fewer.</summary>
    public int Alternatives { get; init; } = 1;

    /// <summary>On a cluster, higher goes first.</summary>
    public int Priority { get; init; }

    /// <summary>On a cluster, names to find the job by.</summary>
    public IReadOnlyCollection<string> Tags { get; init; } = [];

    internal TimeSpan? TimeLimit => Time ?? (Units is null ? DefaultTime : null);

    /// <exception cref="ArgumentException">One is out of range, or the partition is of another problem.</exception>
    internal static void Check(SolveOptions options, Problem problem)
    {
        if (options.Threads < 1 || options.Units < 1 || options.Time <= TimeSpan.Zero || options.Time > LongestTime)
        {
            throw new ArgumentException(
                "The threads, the units and the time must be positive, and the time 30 days at most.",
                nameof(options)
            );
        }

        if (options.WindUpTime < TimeSpan.Zero || options.WindUpTime > LongestTime)
            throw new ArgumentException("The time to wind up must be from zero to 30 days.", nameof(options));
        if (options.Alternatives is < 1 or > MostAlternatives)
            throw new ArgumentException($"The alternatives must be from 1 to {MostAlternatives}.", nameof(options));
        if (Planners.Refusal(problem, options.Strategy, study: null, options.Alternatives) is { } refusal)
            throw new ArgumentException($"The strategy does not suit the problem: {refusal}.", nameof(options));
        if (options.Partition is not null && Model.Partition.RefusalFor(problem) is { } clash)
            throw new ArgumentException($"The partition {clash}.", nameof(options));
        if (
            options.Partition is { } given
            && (given.ShelfOf.Length != problem.Objects.Length || given.ShelfCount != problem.ShelfCount)
        )
        {
            throw new ArgumentException(
                "The partition has another number of objects or shelves than the problem.",
                nameof(options)
            );
        }
    }

    /// <summary>The options of a whole study, from those for each of its cases.</summary>
    /// <exception cref="ArgumentException">One is out of range, or does not go with a study.</exception>
    internal static SolveOptions ForWhole(SolveOptions options, Study study)
    {
        Check(options, study.Cases[0].Problem);
        if (options is not { Strategy: Strategy.Search, Partition: null, From: null, StopAt: null, Alternatives: 1 })
        {
            throw new ArgumentException(
                "A study takes no strategy, partition, start, value to stop at or alternatives.",
                nameof(options)
            );
        }
        var whole = new SolveOptions
        {
            Time = options.TimeLimit * study.Cases.Length,
            Units = options.Units is { } units
                ? Math.Min(units, long.MaxValue / Study.MostCases) * study.Cases.Length
                : null,
            WindUpTime = options.WindUpTime,
            Seed = options.Seed,
            Threads = options.Threads,
            Priority = options.Priority,
            Tags = options.Tags,
        };
        Check(whole, study.Cases[0].Problem);
        return whole;
    }

    /// <summary>What a run with these options is made from. They stand where a command's flags would.</summary>
    internal Provenance RecordOf(Problem problem, params string[] otherOptions)
    {
        var origin = problem.Origin ?? new Provenance([], []);
        var given = Provenance.Settings(
            (nameof(Time), TimeLimit),
            (nameof(Units), Units),
            (nameof(StopAt), StopAt),
            (nameof(Strategy), Strategy),
            (nameof(Partition), Partition),
            (nameof(Alternatives), Alternatives > 1 ? Alternatives : null),
            (nameof(From), From is null ? null : "given")
        );
        return origin with
        {
            Flags = [.. origin.Flags, .. given, .. otherOptions],
            Date = DateOnly.FromDateTime(DateTime.UtcNow),
            IsOfThisRelease = true,
        };
    }
}
