using CBLP.Cluster.Messages;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Cli.Display;

/// <summary>What <c>fit</c> prints at its end.</summary>
internal static class FitDisplay
{
    /// <inheritdoc cref="Summary.Write"/>
    public static void Write(TextWriter writer, JobEnded ended, TimeSpan elapsed, IReadOnlyList<string>? written)
    {
        var (result, amounts) = (ended.Result, new Amounts(ended.Result.Problem));
        if (result.Best is not { } best)
        {
            var verdict = result.Status == ResultStatus.Infeasible ? "none fits" : "none was made to fit";
            writer.WriteLine(Messages.Printable($"{verdict}: {amounts.Reason(result)}"));
            return;
        }

        // The problem has as many copies as could fit.
        var (count, copies) = (best.Layout.X.Length, result.Problem.Objects);
        var most = Math.Floor(Math.Min(result.UpperBound * (1 + Limits.Slack) ?? copies.Length, copies.Length));
        var angles = copies[0].Angles.IsEmpty
            ? ""
            : $" at {string.Join(" or ", copies[0].Angles.Select(angle => $"{Amounts.Short(angle)}°"))}";
        var proof = most > count ? $"it is proved that at most {most:N0} do" : "it is proved that no more do";
        writer.WriteLine($"{count:N0} {(count == 1 ? "fits" : "fit")}{angles}; {proof}");

        List<string> details = [Sizes.FillOf(best)];
        if (best.Problem.ShelfCount > 1)
            details.Add($"from the bottom: {amounts.Words.Listed([.. best.SumsOf(_ => 1)])}");
        if (Basis.Of(result).HasMasses)
            details.Add($"mass {amounts.Mass(best.Problem.TotalMass)}");
        writer.WriteLine(string.Join("; ", details));
        writer.WriteLine(Summary.Closing(ended, elapsed, written));
    }
}
