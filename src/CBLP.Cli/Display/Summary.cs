using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Formats.Report;
using CBLP.Model;
using Spectre.Console;

namespace CBLP.Cli.Display;

/// <summary>What <c>solve</c> prints at its end.</summary>
internal static class Summary
{
    private const int MostShelves = 30,
        MostNames = 8,
        LongestName = 24;

    /// <param name="writer">Where to.</param>
    /// <param name="ended">The run.</param>
    /// <param name="elapsed">How long it took.</param>
    /// <param name="written">The files that have the layout; null if the user asked for it nowhere.</param>
    public static void Write(TextWriter writer, JobEnded ended, TimeSpan elapsed, IReadOnlyList<string>? written)
    {
        var result = ended.Result;
        var amounts = new Amounts(result.Problem);
        var heading = Messages.Printable($"{result.Problem.Name}: {ResultWriter.Spelled(result.Status)}");
        if (result.Best is not { } best)
        {
            writer.WriteLine($"{heading}: {Messages.Printable(amounts.Reason(result))}");
            return;
        }

        writer.WriteLine($"{heading}, {amounts.NamedValue(best.Value)}{Bound(result, amounts)}");
        foreach (var line in Sizes.Of(best))
            writer.WriteLine(line);
        var basis = Basis.Of(result);
        Messages.ConsoleOn(writer).Write(Shelves(best, amounts, basis.HasMasses));
        var (x, y, z) = best.CenterOfMass;
        if (basis.HasMasses)
        {
            var height = basis.HasHeights ? $", {Length(best, z)}" : "";
            writer.WriteLine(amounts.Lengths($"center of mass ({Length(best, x)}, {Length(best, y)}{height})"));
        }

        if (ProblemFrame.Of(result.Problem).NeedsInertia)
        {
            var components = Inertia.Names.Zip(best.Inertia.Components, (name, value) =>
                $"{name} {Amounts.Short(value)}"
            );
            writer.WriteLine(
                $"inertia {Amounts.With(string.Join(", ", components), amounts.InertiaUnit)}; "
                    + $"tilt {best.Inertia.Tilt:0.###}°"
            );
        }

        var findings = Catalog.Settings.SelectMany(setting => setting.Findings(best, amounts.Words));
        foreach (var line in ChosenMounts(best).Concat(findings))
            writer.WriteLine(Messages.Printable(line));

        writer.WriteLine(Closing(ended, elapsed, written));
    }

    /// <summary>The last line: how long the run took, and where its layout is.</summary>
    public static string Closing(JobEnded ended, TimeSpan elapsed, IReadOnlyList<string>? written)
    {
        var positions = written switch
        {
            null => "; add --out RESULT.json for the positions",
            [] => "",
            _ => $"; written to {string.Join(", ", written)}",
        };
        return Messages.Printable(
            $"{Messages.Units(ended.UnitsDone)}, {elapsed.TotalSeconds:F1} s, seed {ended.Result.Seed}{positions}"
        );
    }

    /// <param name="writer">Where to.</param>
    /// <param name="result">The run's.</param>
    /// <param name="wanted">How many layouts were asked for, with the best.</param>
    public static void WriteAlternatives(TextWriter writer, Result result, int wanted)
    {
        foreach (var (index, other) in result.Alternatives.Index())
            writer.WriteLine($"alternative #{index + 2}: {new Amounts(other.Problem).NamedValue(other.Best!.Value)}");
        if (result.Best is not null && result.Variants.Length < wanted)
        {
            writer.WriteLine(
                $"no other layout that really differs was found within {100 * Choices.MostLoss:F0}% of the best"
            );
        }
    }

    private static string Bound(Result result, Amounts amounts)
    {
        var (side, bound) = result.Problem.Aim.IsMaximized
            ? ("upper", result.UpperBound)
            : ("lower", result.LowerBound);
        return bound is { } proved ? $" ({side} bound {amounts.Value(proved)}, gap {100 * result.Gap:F2}%)" : "";
    }

    private static Table Shelves(MeasuredLayout best, Amounts amounts, bool hasMasses)
    {
        // The reach from the axis says nothing of the room inside straight walls.
        var isRound = best.Problem.Container.Wall is null;
        var table = new Table().Border(TableBorder.Rounded);
        string?[] headings = ["Shelf", "Objects", hasMasses ? "Load" : null, isRound ? "Reach" : null];
        foreach (var heading in headings.OfType<string>())
        {
            table.AddColumn(new TableColumn(heading).RightAligned().NoWrap());
        }

        table.AddColumn("Names");
        var shelves = best.Layout.Partition.Shelves();
        foreach (var (shelf, items) in shelves.Take(MostShelves).Index())
        {
            string?[] cells =
            [
                $"{shelf + 1}",
                $"{items.Length}",
                hasMasses ? amounts.Mass(best.Loads[shelf]) : null,
                isRound ? amounts.Lengths(Length(best, best.ShelfReaches[shelf])) : null,
                Names(best.Problem, items),
            ];
            table.AddRow(cells.OfType<string>().Select(cell => new Text(Messages.Printable(cell))));
        }

        return shelves.Length > MostShelves ? table.Caption($"and {shelves.Length - MostShelves} more shelves") : table;
    }

    private static IEnumerable<string> ChosenMounts(MeasuredLayout best)
    {
        var objects = best.Problem.Objects;
        int[] open = [.. Enumerable.Range(0, objects.Length).Where(item => objects[item].Mount == Mount.Either)];
        if (open.Length == 0)
            yield break;
        var hung = Array.FindAll(open, item => best.SeatOf(item).Hangs);
        var names = hung.Length > 0 ? $" ({Names(best.Problem, hung)})" : "";
        var standing = open.Length - hung.Length;
        yield return $"mounts chosen: {standing:N0} on the floor, {hung.Length:N0} on the ceiling{names}";
    }

    private static string Names(Problem problem, int[] items) =>
        string.Join(", ", items.Take(MostNames).Select(item => Shortened(problem.Objects[item].Id)))
        + (items.Length > MostNames ? ", …" : "");

    private static string Shortened(string name) =>
        name.Length <= LongestName ? name : string.Concat(name.EnumerateRunes().Take(LongestName - 1)) + "…";

    /// <summary>What would vanish beside the radius in six digits is shown as zero.</summary>
    private static string Length(MeasuredLayout layout, double length) =>
        Math.Abs(length) < 1e-6 * layout.ContainerRadius ? "0" : $"{length:G6}";
}
