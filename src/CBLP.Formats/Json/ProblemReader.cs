using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats.Json;

/// <summary>Reads problem files. Nothing in one is ever ignored: a key is used or refused.</summary>
public static class ProblemReader
{
    public const int Format = 1;

    private static readonly string[] Axes = ["x", "y", "z"], ObjectKeys = ["id", "radius", "height", "mass", "count"];

    /// <exception cref="BadInputException">The file cannot be read, or is not a problem.</exception>
    public static Problem Read(string path) => Parse(TextFile.Read(path), path);

    /// <param name="json">The text of a problem file.</param>
    /// <param name="source">The file's name, for messages and as the problem's default name.</param>
    /// <exception cref="BadInputException">The text is not a problem.</exception>
    public static Problem Parse(string json, string source) => Field.Parse(json, source, root =>
    {
        if (root.Optional("placements") is not null)
            throw root.Fault("is a result, not a problem");
        root.RequireFormat(Format);
        root.WithKeys(["format", "name", "container", "objective", "balance", "massOrder", "objects"], "allowEmptyShelves", "clearance", "inertiaLimits");
        var (container, objective, objects) = (ReadContainer(root["container"]), ReadObjective(root["objective"]), ReadObjects(root["objects"]));
        var balance = root.Optional("balance") is { } given ? ReadBalance(given) : null;
        var name = root.Optional("name")?.Text() ?? Path.GetFileNameWithoutExtension(source);
        return root.Build(() => new Problem(container, objective, objects, balance, root.Optional("massOrder")?.Boolean() ?? true, name));
    });

    private static Container ReadContainer(Field field)
    {
        field.WithKeys(["shape", "shelves", "radius", "bottomRadius", "topRadius"], "hubRadius", "maxLoads", "structure");
        var shape = field["shape"].OneOf("cylinder", "cone", "paraboloid");
        foreach (var key in shape == "cone" ? ["radius"] : (string[])["bottomRadius", "topRadius"])
        {
            if (field.Optional(key) is { } stray)
                throw stray.Fault($"does not go with a {shape}, which has {(shape == "cone" ? "\"bottomRadius\" and \"topRadius\"" : "one \"radius\"")}");
        }

        double[] shelves = [.. field["shelves"].Items(Limits.MaxShelves, "shelves").Select(height => height.Number())];
        return field.Build<Container>(() => shape switch
        {
            "cone" => new Cone(shelves, field["bottomRadius"].Number(), field["topRadius"].Number()),
            "paraboloid" => new Paraboloid(shelves, field.Optional("radius")?.Number()),
            _ => new Cylinder(shelves, field.Optional("radius")?.Number()),
        });
    }

    private static Objective ReadObjective(Field field) => field.Text() == "inertia"
        ? throw field.Fault("\"inertia\" is not supported by this version")
        : field.OneOf("radius", "deviation") == "radius" ? Objective.Radius : Objective.Deviation;

    private static Balance ReadBalance(Field field)
    {
        field.WithKeys(["target", "tolerance"]);
        double?[] Coordinates(string key) => [.. Axes.Select(axis => field.Optional(key)?.WithKeys(Axes).Optional(axis)?.Number())];
        var (target, tolerance) = (Coordinates("target"), Coordinates("tolerance"));
        return field.Build(() => new Balance(target[0] ?? 0, target[1] ?? 0, target[2], tolerance[0], tolerance[1], tolerance[2]));
    }

    private static List<LayoutObject> ReadObjects(Field list)
    {
        var fields = list.Items(Limits.MaxObjects, "objects");
        var counts = CountCopies(fields);
        var placeOfId = new Dictionary<string, int>();
        List<LayoutObject> objects = [];
        foreach (var (index, field) in fields.Index())
        {
            field.WithKeys(ObjectKeys, "shelves", "position", "mount");
            var name = field.Optional("id")?.Name() ?? $"{index + 1}";
            var (radius, height, mass) = (field["radius"].Number(), field["height"].Number(), field["mass"].Number());
            for (var copy = 1; copy <= counts[index]; copy++)
            {
                var id = counts[index] == 1 || name.Length == 0 ? name : $"{name}#{copy}";
                objects.Add(field.Build(() => new LayoutObject(id, radius, height, mass), $"object \"{name}\""));
                if (!placeOfId.TryAdd(id, index))
                    throw field.Fault($"the id \"{id}\" is already used by objects[{placeOfId[id]}]");
            }
        }

        return objects;
    }

    /// <summary>Before any copy is made, so that a huge count is refused at once.</summary>
    private static int[] CountCopies(Field[] objects)
    {
        var counts = new int[objects.Length];
        double total = 0;
        foreach (var (index, field) in objects.Index())
        {
            var given = field.Optional("count");
            var count = given?.WholeNumber() ?? 1;
            if (count < 1)
                throw given!.Fault($"must be at least 1, but is {count}");
            if ((total += count) > Limits.MaxObjects)
                throw (given ?? field).Fault($"brings the number of objects over the limit of {Limits.MaxObjects:N0}");
            counts[index] = (int)count;
        }

        return counts;
    }
}
