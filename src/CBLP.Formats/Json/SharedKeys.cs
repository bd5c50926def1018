using CBLP.Model;

namespace CBLP.Formats.Json;

/// <summary>Reads the keys that mean the same in an object, a keep-out zone and the container.</summary>
internal static class SharedKeys
{
    /// <summary>From "radius" or "diameter"; null if there is neither.</summary>
    public static double? Radius(Field field) =>
        (field.Optional("radius"), field.Optional("diameter")) switch
        {
            (not null, not null) => throw field.Fault(
                "has both \"radius\" and \"diameter\"; give one of them",
                "radius"
            ),
            (null, { } diameter) => field.Build(() => Require.Positive(diameter.Number(), "diameter")) / 2,
            var (radius, _) => radius?.Number(),
        };

    /// <summary>Builds something of its radius, or else of its length and its width.</summary>
    public static T RoundOrRectangular<T>(Field field, Func<double, T> round, Func<double, double, T> rectangular)
    {
        const string Sides = "\"length\" and \"width\"";
        var (length, width) = (field.Optional("length"), field.Optional("width"));
        if (length is null && width is null)
        {
            return Radius(field) is { } radius
                ? round(radius)
                : throw field.Missing("radius", $"\"diameter\", or {Sides}, may stand instead");
        }

        if ((field.Optional("radius") ?? field.Optional("diameter")) is { } stray)
        {
            var side = length is null ? "width" : "length";
            throw stray.Fault($"does not go with \"{side}\"; only a rectangular footprint has {Sides}");
        }

        return length is not null && width is not null
            ? rectangular(length.Number(), width.Number())
            : throw field.Missing(length is null ? "length" : "width", $"a rectangular footprint has both {Sides}");
    }

    /// <summary>Those that "shelves" lists, from 0 and in order; empty without the key.</summary>
    public static ImmutableArray<int> Shelves(Field field, int shelfCount)
    {
        if (field.Optional("shelves") is not { } list)
            return [];
        int IndexOf(Field shelf) =>
            shelf.WholeNumber() is var number && number >= 1 && number <= shelfCount
                ? (int)number - 1
                : throw shelf.Fault($"must be a shelf from 1 to {shelfCount}, but is {number}");
        return list.Items(Limits.MaxShelves, "shelves") is [_, ..] shelves
            ? [.. shelves.Select(IndexOf).Distinct().Order()]
            : throw list.Fault("must list at least one shelf; leave it out for all of them");
    }
}
