using System.Diagnostics;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats.Json;

/// <summary>Reads the rules of a problem file, by the kinds of their keys.</summary>
internal static class RuleReader
{
    /// <summary>Adds those that an object of the file has. Their ranges are not checked yet.</summary>
    public static RuleSet Read(Field holder, KeyTree tree, RuleSet rules, int shelfCount)
    {
        foreach (var child in tree.Children)
        {
            if (holder.Optional(child.Name) is not { } field)
                continue;
            rules = child.Key switch
            {
                null => Read(field.WithKeys(child.Names), child, rules, shelfCount),
                NumberKey key => rules.With(key, field.Number()),
                ObjectiveKey key => rules.With(key, field.OneOf<Objective>()),
                SwitchKey key => rules.With(key, field.Boolean()),
                ShelfLimitsKey key => rules.With(key, ReadLimits(field)),
                ListKey<KeepOutZone> key => rules.With(key, ReadList(field, key, entry => ReadZone(entry, shelfCount))),
                ListKey<DistanceLimit> key => rules.With(key, ReadList(field, key, ReadDistance)),
                _ => throw new UnreachableException($"{child.Key.Path} is of a kind that cannot be read."),
            };
        }

        return rules;
    }

    private static ImmutableArray<double> ReadLimits(Field list) =>
        list.Items(Limits.MaxShelves, "shelves") is [_, ..] limits
            ? [.. limits.Select(limit => limit.IsNull ? double.PositiveInfinity : limit.Number())]
            : throw list.Fault("must have one limit for each shelf, but has none");

    private static ImmutableArray<T> ReadList<T>(Field list, ListKey<T> key, Func<Field, T> read)
    {
        string[] known = [.. key.EntryKeys.Select(entryKey => entryKey.Name).Distinct()];
        return [.. list.Items(key.Most, key.Plural).Select(entry => read(entry.WithKeys(known)))];
    }

    private static KeepOutZone ReadZone(Field field, int shelfCount)
    {
        var (x, y) = (field["x"].Number(), field["y"].Number());
        var angle = field.Optional("angle");
        var zone = field.Build(() =>
            SharedKeys.RoundOrRectangular(
                field,
                radius => KeepOutZone.Round(x, y, radius),
                (length, width) => KeepOutZone.Rectangular(x, y, length, width, angle?.Number() ?? 0)
            )
        );
        if (zone.Radius is not null && angle is not null)
            throw angle.Fault("is for a rectangular zone, which has a length and a width");
        return zone with { ShelfNumbers = [.. SharedKeys.Shelves(field, shelfCount).Select(shelf => shelf + 1)] };
    }

    private static DistanceLimit ReadDistance(Field field)
    {
        var ids = field["between"];
        if (ids.Items(Limits.MaxObjects, "ids") is not [var first, var second])
            throw ids.Fault("must list the ids of two objects");
        return field.Build(() =>
            new DistanceLimit(
                first.Name(),
                second.Name(),
                field.Optional("min")?.Number(),
                field.Optional("max")?.Number()
            )
        );
    }
}
