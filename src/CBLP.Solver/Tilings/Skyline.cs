namespace CBLP.Solver.Tilings;

/// <summary>A level stretch of a <see cref="Skyline"/>.</summary>
/// <param name="End">Where it ends across the ground. It starts where the one before it ends.</param>
/// <param name="Level">How far the ground is used there.</param>
internal readonly record struct Ledge(double End, double Level);

/// <summary>The front of a rectangle that is filled from one end. It is never changed.</summary>
internal readonly struct Skyline
{
    private Skyline(Ledge[] ledges)
    {
        Ledges = ledges;
        for (var index = 1; index < ledges.Length; index++)
            Lowest = ledges[index].Level < ledges[Lowest].Level ? index : Lowest;
    }

    public Skyline(double width)
        : this([new Ledge(width, 0)]) { }

    public Ledge[] Ledges { get; }

    /// <summary>The niche that is filled next.</summary>
    public int Lowest { get; }

    public double Level => Ledges[Lowest].Level;

    public double Start => Lowest == 0 ? 0 : Ledges[Lowest - 1].End;

    public double Gap => Ledges[Lowest].End - Start;

    /// <summary>The levels beside the niche. A side of the ground is infinite.</summary>
    public (double Before, double After) Beside =>
        (
            Lowest == 0 ? double.PositiveInfinity : Ledges[Lowest - 1].Level,
            Lowest == Ledges.Length - 1 ? double.PositiveInfinity : Ledges[Lowest + 1].Level
        );

    /// <summary>With a part of the niche, at its start or its end, raised to a level.</summary>
    public Skyline Raised(double width, double level, bool atStart, double slack)
    {
        Span<Ledge> next = Ledges.Length < 64 ? stackalloc Ledge[65] : new Ledge[Ledges.Length + 1];
        var (count, niche) = (0, Ledges[Lowest]);
        for (var index = 0; index < Ledges.Length; index++)
        {
            if (index != Lowest)
            {
                Append(next, ref count, Ledges[index], slack);
                continue;
            }

            if (width < Gap - slack)
            {
                Append(
                    next,
                    ref count,
                    atStart ? new Ledge(Start + width, level) : niche with { End = niche.End - width },
                    slack
                );
            }
            Append(next, ref count, atStart && width < Gap - slack ? niche : niche with { Level = level }, slack);
        }

        return new Skyline(next[..count].ToArray());
    }

    private static void Append(Span<Ledge> ledges, ref int count, Ledge ledge, double slack)
    {
        if (count > 0 && Math.Abs(ledges[count - 1].Level - ledge.Level) <= slack)
            ledges[count - 1] = ledge with { Level = Math.Max(ledge.Level, ledges[count - 1].Level) };
        else
            ledges[count++] = ledge;
    }
}
