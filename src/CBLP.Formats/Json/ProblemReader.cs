using CBLP.Model;

namespace CBLP.Formats.Json;

/// <summary>Reads problem files. Nothing in one is ever ignored: a key is used or refused.</summary>
internal static class ProblemReader
{
    public const int Format = 1;

    /// <exception cref="BadInputException">The file cannot be read, or is not a problem.</exception>
    public static Problem Read(string path) => Read(InputFile.Read(path));

    /// <param name="file">The file.</param>
    /// <param name="table">Gives the objects instead of the file, and the units that they are in.</param>
    /// <exception cref="BadInputException">It is not a problem.</exception>
    public static Problem Read(
        InputFile file,
        Func<ProblemFrame, (IReadOnlyList<LayoutObject> Objects, Units Units)>? table = null
    ) => Field.Parse(file, root => Read(root, file.Path, table));

    /// <param name="json">The text of a problem file.</param>
    /// <param name="source">The file's name, for messages and as the problem's default name.</param>
    /// <exception cref="BadInputException">The text is not a problem.</exception>
    public static Problem Parse(string json, string source) => Field.Parse(json, source, root => Read(root, source));

    /// <summary>A problem that may be a part of another file.</summary>
    public static Problem Read(
        Field root,
        string source,
        Func<ProblemFrame, (IReadOnlyList<LayoutObject> Objects, Units Units)>? table = null
    )
    {
        var frame = ReadFrame(root, source);
        var (objects, units) = table?.Invoke(frame) ?? (ReadObjects(root, frame), frame.Units);
        var problem = root.Build(() => (frame with { Units = units }).Around(objects));
        return table is null ? problem.WithEntries(ObjectReader.EntriesOf(root["objects"])) : problem;
    }

    /// <summary>The problem in a result.</summary>
    public static Problem ReadSolved(Field root, string source)
    {
        var frame = ReadFrame(root, source);
        return root.Build(() => frame.AroundSolved([.. ReadObjects(root, frame)]));
    }

    /// <summary>Rules for a table's objects. As with flags, they may leave out the compartments.</summary>
    /// <exception cref="BadInputException">They are no such rules.</exception>
    public static Problem ReadAroundTable(
        Field rules,
        string source,
        Func<ProblemFrame, (IReadOnlyList<LayoutObject> Objects, Units Units)> table
    ) =>
        rules["container"].Optional("shelves") is null
            ? rules.Build(() => ProblemFrame.AroundTable(null, shelves => ReadFrame(rules, source, shelves), table))
            : Read(rules, source, table);

    /// <summary>The objects of a problem file, for its own frame or another.</summary>
    public static IReadOnlyList<LayoutObject> ReadObjects(Field root, ProblemFrame frame) =>
        ObjectReader.Read(root["objects"], frame.Container.Shelves.Length);

    /// <exception cref="BadInputException">It is a result.</exception>
    public static void RefuseResult(Field root)
    {
        if ((root.Optional("placements") ?? root.Optional("problem")) is not null && root.Optional("container") is null)
            throw root.Fault("is a result, not a problem");
    }

    /// <param name="field">What a problem file has under <c>units</c>.</param>
    public static Units ReadUnits(Field? field) =>
        field is { IsText: true }
            ? new Units(field.OneOf([.. Units.Meters.Keys]))
            : new Units(
                field?.WithKeys("length", "mass").Optional("length")?.OneOf([.. Units.Meters.Keys]),
                field?.Optional("mass")?.OneOf([.. Units.Kilograms.Keys])
            );

    private static ProblemFrame ReadFrame(Field root, string source, ImmutableArray<double>? shelves = null)
    {
        RefuseResult(root);
        root.RequireFormat(Format);
        root.WithKeys([
            "$schema",
            "format",
            "name",
            "units",
            "container",
            "objective",
            .. KeyTree.TopLevel.Names,
            "objects",
        ]);
        root.Optional("$schema")?.Text();
        var name = root.Optional("name")?.Text() ?? Path.GetFileNameWithoutExtension(source);
        var container = ContainerReader.Read(root["container"], shelves);
        var objective = root["objective"].OneOf<Objective>();
        var rules = RuleReader.Read(root, KeyTree.TopLevel, RuleSet.Defaults, container.Shelves.Length);
        return new ProblemFrame(name, container, objective)
        {
            Rules = root.Build(() => rules.Checked(container.Shelves.Length)),
            Units = ReadUnits(root.Optional("units")),
        };
    }
}
