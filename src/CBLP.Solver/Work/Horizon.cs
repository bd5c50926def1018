namespace CBLP.Solver.Work;

/// <summary>
/// How much of a job is left, so that an annealing run can be cold just when it ends. Either limit may be infinite.
/// </summary>
/// <param name="Units">Work units, the next one included.</param>
/// <param name="Effort">The kernel's units of work that there is time for, over all workers.</param>
/// <param name="Workers">How many units run at once.</param>
internal readonly record struct Horizon(double Units, double Effort, int Workers)
{
    /// <summary>The time that is left, or 0 where no clock is read.</summary>
    public double Seconds { get; init; }

    /// <summary>The effort that one worker makes in a second, or 0 where no clock is read.</summary>
    public double Pace { get; init; }

    /// <summary>A job that is bounded by count alone.</summary>
    public static Horizon OfUnits(long units, int workers = 1) => new(units, double.PositiveInfinity, workers);

    internal bool IsOver => Units < 1 || Effort <= 0;

    /// <summary>What is left if these seconds and units are kept for later.</summary>
    internal Horizon Less(double seconds, double units) =>
        this with
        {
            Units = Math.Max(0, Units - units),
            Effort = Seconds > 0 ? Effort * Math.Max(0, 1 - seconds / Seconds) : Effort,
            Seconds = Math.Max(0, Seconds - seconds),
        };

    internal double UnitsOf(long effort) => Math.Min(Units, Effort / effort);

    internal Horizon SplitAmong(int runs) => this with { Units = Units / runs, Effort = Effort / runs };
}
