using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Node.Uploads;

/// <summary>
/// Says how a job differs from the one that it was changed from, in the words of the report. A figure that was only
/// converted to another unit has not changed.
/// </summary>
internal sealed class JobChanges(Result before, Result after)
{
    private const int MostListed = 30;
    private const int MostNamed = 3;

    private readonly UnitChange _units = new(before.Problem.Units, after.Problem.Units);

    public ImmutableArray<string> List()
    {
        List<string> changes = [.. OfObjects(), .. new RuleChanges(before, after).List()];
        if (changes.Count > MostListed)
            changes = [.. changes.Take(MostListed), $"and {changes.Count - MostListed:N0} more changes"];
        return [.. changes.Select(change => Labels.Note(change)!)];
    }

    /// <summary>Whether they have the same objects, whatever their units.</summary>
    public bool KeepsObjects() => !OfObjects().Any();

    private static ILookup<string, LayoutObject> PartsOf(Result result) =>
        result.Problem.Objects.ToLookup(item => Copies.NameOf(item.Id));

    private static IEnumerable<string> Naming(string change, IEnumerable<string> parts)
    {
        var names = parts.ToList();
        var more = names.Count > MostNamed ? $" and {names.Count - MostNamed:N0} more" : "";
        return names.Count == 0 ? [] : [$"{change}: {string.Join(", ", names.Take(MostNamed).Select(Quote.Of))}{more}"];
    }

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

    private bool IsSameLength(double earlier, double later) =>
        RuleChanges.AreNear(earlier * _units.LengthFactor, later);

    private bool AreAlike(LayoutObject earlier, LayoutObject later)
    {
        static double[] LengthsOf(LayoutObject item) =>
            [item.Radius, item.Length ?? 0, item.Width ?? 0, item.Position?.X ?? 0, item.Position?.Y ?? 0];

        static (Point3, double, KeepClear, double, double, bool) DetailsOf(LayoutObject item) =>
            (item.CenterOfMass, item.MassMargin, item.KeepClear, item.MoveCost, item.Worth, item.IsRequired);

        // A 1 that only stands in for a value is not converted when a table is read.
        var standIns = after.Provenance?.StandIns;
        return LengthsOf(earlier).Zip(LengthsOf(later), IsSameLength).All(isSame => isSame)
            && (standIns?.Heights == true || IsSameLength(earlier.Height, later.Height))
            && (standIns?.Masses == true || RuleChanges.AreNear(earlier.Mass * _units.MassFactor, later.Mass))
            && (earlier.Mount, earlier.Position is null) == (later.Mount, later.Position is null)
            && DetailsOf(_units.Of(earlier)) == DetailsOf(later)
            && Catalog.Amounts.All(key => key.Of(earlier) == key.Of(later))
            && earlier.Shelves.SequenceEqual(later.Shelves)
            && earlier.Angles.SequenceEqual(later.Angles);
    }
}
