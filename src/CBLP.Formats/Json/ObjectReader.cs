using CBLP.Model;

namespace CBLP.Formats.Json;

/// <summary>Reads the cylinders and boxes of a problem file.</summary>
internal static class ObjectReader
{
    private static readonly string[] Keys =
    [
        .. ((string[])["id", "radius", "diameter", "length", "width", "height", "mass", "count"]).Union(
            Catalog.ObjectKeys.Select(key => key.Name)
        ),
    ];

    public static IReadOnlyList<LayoutObject> Read(Field list, int shelfCount)
    {
        var objects = new ObjectList();
        foreach (var (index, field) in list.Items(Limits.MaxObjects, "objects").Index())
        {
            var name = field.WithKeys(Keys).Optional("id")?.Name() ?? $"{index + 1}";
            var entry = field.Build(() => ReadEntry(field, name, shelfCount), $"object \"{name}\"");
            field.Build(() => objects.Add(entry, field.Optional("count")?.WholeNumber() ?? 1, $"objects[{index}]"));
        }

        return objects.Objects;
    }

    /// <inheritdoc cref="Problem.Entries"/>
    public static ImmutableArray<int> EntriesOf(Field list)
    {
        var counts = Array.ConvertAll(list.Items(Limits.MaxObjects, "objects"), entry =>
            (int)(entry.Optional("count")?.Number() ?? 1)
        );
        return counts.Any(count => count > 1)
            ? [.. counts.SelectMany((count, entry) => Enumerable.Repeat(entry, count))]
            : [];
    }

    private static LayoutObject ReadEntry(Field field, string name, int shelfCount)
    {
        var body = SharedKeys.RoundOrRectangular(
            field,
            radius => new LayoutObject(name, radius, field["height"].Number(), field["mass"].Number()),
            (length, width) => LayoutObject.Box(name, length, width, field["height"].Number(), field["mass"].Number())
        );
        foreach (var key in Catalog.Amounts)
            body = field.Optional(key.Name) is { } amount ? key.With(body, amount.Number()) : body;
        return body with
        {
            Shelves = SharedKeys.Shelves(field, shelfCount),
            Position = field.Optional("position")?.WithKeys("x", "y") is { } pin
                ? (pin["x"].Number(), pin["y"].Number())
                : null,
            Angles = field.Optional("angles") is { } angles ? ReadAngles(angles) : [],
            Mount = field.Optional("mount")?.OneOf<Mount>() ?? Mount.Floor,
            CenterOfMass = field.Optional("centerOfMass") is { } offset ? ReadOffset(offset) : default,
            MassMargin = field.Optional("massMargin")?.Number() ?? 0,
            KeepClear = field.Optional("keepClear") is { } clear ? ReadKeepClear(clear) : default,
            Was = field.Optional("was") is { IsNull: false } was ? ReadFormerPlace(was) : null,
            MoveCost = field.Optional("moveCost")?.Number() ?? 1,
            Worth = field.Optional("worth")?.Number() ?? 1,
            IsRequired = field.Optional("required")?.Boolean() ?? false,
        };
    }

    private static double OrZero(Field group, string key) => group.Optional(key)?.Number() ?? 0;

    private static Point3 ReadOffset(Field field) =>
        new(OrZero(field.WithKeys("x", "y", "z"), "x"), OrZero(field, "y"), OrZero(field, "z"));

    private static KeepClear ReadKeepClear(Field field) =>
        field.IsObject
            ? new KeepClear(
                OrZero(field.WithKeys([.. KeepClear.SideNames]), "front"),
                OrZero(field, "back"),
                OrZero(field, "left"),
                OrZero(field, "right")
            )
            : KeepClear.Around(field.Number());

    private static FormerPlace ReadFormerPlace(Field field)
    {
        field.WithKeys("shelf", "x", "y", "angle", "mount");
        return new FormerPlace(
            int.CreateSaturating(field["shelf"].WholeNumber()),
            field["x"].Number(),
            field["y"].Number()
        )
        {
            Angle = OrZero(field, "angle"),
            Mount = field.Optional("mount")?.OneOf<Mount>(),
        };
    }

    private static ImmutableArray<double> ReadAngles(Field list) =>
        list.Items(Limits.MaxAngles, "angles") is [_, ..] angles
            ? [.. angles.Select(angle => angle.Number())]
            : throw list.Fault("must list at least one angle; leave it out to allow any");
}
