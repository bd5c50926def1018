using System.Globalization;
using System.Text.RegularExpressions;
using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Node.Uploads;

/// <summary>
/// Says how a job differs from the one that it was changed from, in the words of the report. A figure that was only
/// converted to another unit has not changed.
/// </summary>
internal sealed partial class JobChanges(Result before, Result after)
{
    private const int MostListed = 30;
    private const int MostNamed = 3;

    /// <summary>The page converts the form's figures to 12 digits.</summary>
    private const double Rounding = 1e-10;

    private readonly UnitChange _units = new(before.Problem.Units, after.Problem.Units);

    public ImmutableArray<string> List()
    {
        List<string> changes = [.. OfObjects(), .. OfRules()];
        if (changes.Count > MostListed)
            changes = [.. changes.Take(MostListed), $"and {changes.Count - MostListed:N0} more changes"];
        return [.. changes.Select(change => Labels.Note(change)!)];
    }

    /// <summary>Whether they have the same objects, whatever their units.</summary>
    public bool KeepsObjects() => !OfObjects().Any();

    private static bool AreNear(double first, double second) => Math.Abs(first - second) <= Rounding * Math.Abs(second);

    /// <summary>By their labels' first words, as a label may go on to name other rules that the problem has.</summary>
    private static ILookup<string, (string Label, string Text)> InputsOf(Result result) =>
        new InputsSection(result, Basis.Of(result)).Inputs.ToLookup(row =>
            row.Label.Split([" and ", ", "], 2, default)[0]
        );

    private static string TextOf(IEnumerable<(string Label, string Text)> rows) =>
        string.Join("; ", rows.Select(row => row.Text.Replace(" (default)", "")).DefaultIfEmpty("none"));

    private static ILookup<string, LayoutObject> PartsOf(Result result) =>
        result.Problem.Objects.ToLookup(item => Copies.NameOf(item.Id));

    private static IEnumerable<string> Naming(string change, IEnumerable<string> parts)
    {
        var names = parts.ToList();
        var more = names.Count > MostNamed ? $" and {names.Count - MostNamed:N0} more" : "";
        return names.Count == 0 ? [] : [$"{change}: {string.Join(", ", names.Take(MostNamed).Select(Quote.Of))}{more}"];
    }

    private static IEnumerable<double> NumbersIn(string text) =>
        Number()
            .Matches(text)
            .Select(number => double.Parse(number.Value.Replace('−', '-'), CultureInfo.InvariantCulture));

    /// <summary>A text without its figures and their units.</summary>
    private static string WordsOf(string text, Units units)
    {
        Quantity[] quantities = [Quantity.Inertia, Quantity.Width, Quantity.Mass];
        return quantities
            .Select(units.Of)
            .OfType<string>()
            .Aggregate(Number().Replace(text, "#"), (words, unit) => words.Replace($"# {unit}", "#"));
    }

    [GeneratedRegex("[0-9]+(,[0-9]{3})*([.][0-9]+)?(e[+−]?[0-9]+)?")]
    private static partial Regex Number();

    private IEnumerable<string> OfObjects()
    {
        var (was, now) = (PartsOf(before), PartsOf(after));
        var kept = now.Select(part => part.Key).Where(was.Contains).ToList();
        var recounted = kept.Where(name => was[name].Count() != now[name].Count());
        return
        [
            .. Naming("Added", now.Select(part => part.Key).Except(kept)),
            .. Naming("Removed", was.Select(part => part.Key).Except(kept)),
            .. Naming("Changed", kept.Where(name => !was[name].Zip(now[name], AreAlike).All(isAlike => isAlike))),
            .. recounted.Select(name => $"Quantity of {Quote.Of(name)}: {was[name].Count()} → {now[name].Count()}"),
        ];
    }

    private IEnumerable<string> OfRules()
    {
        var (was, now) = (InputsOf(before), InputsOf(after));
        foreach (var key in now.Concat(was).Select(rows => rows.Key).Distinct())
        {
            var (earlier, later) = (TextOf(was[key]), TextOf(now[key]));
            if (!AreAlike(earlier, later))
                yield return $"{now[key].Concat(was[key]).First().Label}: {earlier} → {later}";
        }
    }

    private bool AreAlike(string earlier, string later)
    {
        var (length, mass) = (_units.LengthFactor, _units.MassFactor);
        double[] factors = [1, length, mass, mass * length * length];
        return WordsOf(earlier, before.Problem.Units) == WordsOf(later, after.Problem.Units)
            && NumbersIn(earlier)
                .Zip(NumbersIn(later), (was, now) => factors.Any(factor => AreNear(was * factor, now)))
                .All(isAlike => isAlike);
    }

    private bool IsSameLength(double earlier, double later) => AreNear(earlier * _units.LengthFactor, later);

    private bool AreAlike(LayoutObject earlier, LayoutObject later)
    {
        static double[] LengthsOf(LayoutObject item) =>
            [item.Radius, item.Length ?? 0, item.Width ?? 0, item.Position?.X ?? 0, item.Position?.Y ?? 0];

        // A 1 that only stands in for a value is not converted when a table is read.
        var standIns = after.Provenance?.StandIns;
        return LengthsOf(earlier).Zip(LengthsOf(later), IsSameLength).All(isSame => isSame)
            && (standIns?.Heights == true || IsSameLength(earlier.Height, later.Height))
            && (standIns?.Masses == true || AreNear(earlier.Mass * _units.MassFactor, later.Mass))
            && (earlier.Mount, earlier.Position is null) == (later.Mount, later.Position is null)
            && Catalog.Amounts.All(key => key.Of(earlier) == key.Of(later))
            && earlier.Shelves.SequenceEqual(later.Shelves)
            && earlier.Angles.SequenceEqual(later.Angles);
    }
}
