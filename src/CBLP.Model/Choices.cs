namespace CBLP.Model;

/// <summary>Picks good layouts that really differ.</summary>
internal static class Choices
{
    /// <summary>No alternative is worse than the best by more than this share.</summary>
    public const double MostLoss = 0.1;

    /// <summary>The best one and its alternatives, best first. Other partitions are taken before other arrangements.</summary>
    /// <param name="best">It is always among them.</param>
    /// <param name="others">Those to pick from.</param>
    /// <param name="count">The most to pick, with the best.</param>
    public static List<Likeness> Pick(Likeness best, IEnumerable<Likeness> others, int count)
    {
        var worst = WorstBeside(best.Layout);
        var ranked = others.Where(other => other.Layout.Loss <= worst).OrderBy(other => other.Layout.Loss).ToList();
        List<Likeness> picked = [best];
        void Take(Func<Likeness, Likeness, bool> differ)
        {
            foreach (var next in ranked)
            {
                if (picked.Count < count && picked.TrueForAll(taken => differ(taken, next)))
                    picked.Add(next);
            }
        }

        Take((first, second) => first.DiffersInPartition(second));
        Take((first, second) => first.Differs(second));
        return [best, .. picked.Skip(1).OrderBy(other => other.Layout.Loss)];
    }

    /// <summary>The loss up to which a layout may be an alternative. A value of 0 is met only up to rounding.</summary>
    public static double WorstBeside(MeasuredLayout best) =>
        best.Loss + MostLoss * best.Value + best.RadialSlack * best.RadialSlack;
}
