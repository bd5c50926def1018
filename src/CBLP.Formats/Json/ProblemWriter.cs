using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats.Json;

/// <summary>Writes a problem so that <see cref="ProblemReader"/> reads the very same one.</summary>
internal static class ProblemWriter
{
    private const int BytesBeforeFlush = 1 << 16;

    private static JsonWriterOptions Compact => ResultWriter.Options with { Indented = false };

    public static byte[] ToUtf8(Problem problem) => ToUtf8(problem, problem.Objects);

    /// <summary>All but its objects.</summary>
    public static JsonNode RulesOf(Problem problem) => JsonNode.Parse(ToUtf8(problem, []))!;

    /// <summary>As an entry of a problem's objects.</summary>
    public static JsonObject EntryOf(LayoutObject item)
    {
        var entry = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(entry, Compact))
            WriteObject(json, item);
        return JsonNode.Parse(entry.WrittenSpan)!.AsObject();
    }

    public static void Write(Utf8JsonWriter json, Problem problem) => Write(json, problem, problem.Objects);

    private static byte[] ToUtf8(Problem problem, ImmutableArray<LayoutObject> objects)
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, Compact))
            Write(json, problem, objects);
        return stream.ToArray();
    }

    private static void Write(Utf8JsonWriter json, Problem problem, ImmutableArray<LayoutObject> objects)
    {
        json.WriteStartObject();
        json.WriteNumber("format", ProblemReader.Format);
        json.WriteString("name", problem.Name);
        WriteUnits(json, problem.Units);
        WriteContainer(json, problem.Container);
        json.WriteString("objective", problem.Aim.Name);
        RuleWriter.Write(json, KeyTree.TopLevel, problem.Rules);
        WriteObjects(json, objects);
        json.WriteEndObject();
    }

    /// <summary>
    /// Even in an indented file an object has one line, or a large result would be over the size limit.
    /// </summary>
    private static void WriteObjects(Utf8JsonWriter json, ImmutableArray<LayoutObject> objects)
    {
        var line = new ArrayBufferWriter<byte>();
        using var compact = new Utf8JsonWriter(line, Compact);
        json.WriteStartArray("objects");
        var margin = Encoding.UTF8.GetBytes(json.Options.Indented ? "\n" + new string(' ', 2 * json.CurrentDepth) : "");
        foreach (var item in objects)
        {
            line.ResetWrittenCount();
            line.Write(margin);
            compact.Reset();
            WriteObject(compact, item);
            compact.Flush();
            json.WriteRawValue(line.WrittenSpan, skipInputValidation: true);
            if (json.BytesPending > BytesBeforeFlush)
                json.Flush();
        }

        json.WriteEndArray();
    }

    private static void WriteUnits(Utf8JsonWriter json, Units units)
    {
        json.WriteStartObject("units");
        foreach (
            var (key, unit) in new[] { ("length", units.Length), ("mass", units.Mass) }.Where(pair =>
                pair.Item2 is not null
            )
        )
        {
            json.WriteString(key, unit);
        }

        json.WriteEndObject();
    }

    private static void WriteContainer(Utf8JsonWriter json, Container container)
    {
        var plan = ContainerPlan.Of(container);
        json.WriteStartObject("container");
        json.WriteString("shape", ResultWriter.Spelled(plan.Shape));
        json.WriteList("shelves", container.Shelves);
        json.WriteGiven(
            (plan.Shape == Shape.Cone ? "bottomRadius" : "radius", plan.Radius),
            ("topRadius", plan.TopRadius),
            ("length", plan.Length),
            ("width", plan.Width),
            ("sides", plan.Sides)
        );
        WriteCorners(json, plan.Corners);
        RuleWriter.Write(json, KeyTree.Container, container.Rules);
        json.WriteEndObject();
    }

    private static void WriteCorners(Utf8JsonWriter json, ImmutableArray<(double X, double Y)> corners)
    {
        if (corners.IsEmpty)
            return;

        json.WriteStartArray("corners");
        foreach (var (x, y) in corners)
        {
            json.WriteStartObject();
            json.WriteGiven(("x", x), ("y", y));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteObject(Utf8JsonWriter json, LayoutObject item)
    {
        json.WriteStartObject();
        json.WriteString("id", item.Id);
        json.WriteGiven(("radius", item.IsBox ? null : item.Radius), ("length", item.Length), ("width", item.Width));
        json.WriteGiven(("height", item.Height), ("mass", item.Mass));
        foreach (var key in Catalog.Amounts)
            json.WriteGiven((key.Name, key.Of(item) == 0 ? null : key.Of(item)));
        json.WriteList("shelves", [.. item.Shelves.Select(shelf => shelf + 1)]);
        if (item.Position is var (x, y))
            json.WriteGroup("position", ("x", x), ("y", y));
        json.WriteList("angles", item.Angles);
        if (item.Mount != Mount.Floor)
            json.WriteString("mount", ResultWriter.Spelled(item.Mount));
        if (item.CenterOfMass != default)
        {
            json.WriteGroup(
                "centerOfMass",
                ("x", item.CenterOfMass.X),
                ("y", item.CenterOfMass.Y),
                ("z", item.CenterOfMass.Z)
            );
        }
        json.WriteGiven(("massMargin", item.MassMargin == 0 ? null : item.MassMargin));
        WriteKeepClear(json, item.KeepClear);
        if (item.Was is { } was)
            WriteFormerPlace(json, was);
        json.WriteGiven(
            ("moveCost", item.MoveCost == 1 ? null : item.MoveCost),
            ("worth", item.Worth == 1 ? null : item.Worth)
        );
        if (item.IsRequired)
            json.WriteBoolean("required", true);
        json.WriteEndObject();
    }

    private static void WriteKeepClear(Utf8JsonWriter json, KeepClear clear)
    {
        if (clear.IsEven)
        {
            json.WriteGiven(("keepClear", clear.IsNone ? null : clear.Front));
        }
        else
        {
            json.WriteGroup(
                "keepClear",
                [.. KeepClear.SideNames.Zip(clear.Sides, (side, width) => (side, width > 0 ? width : default(double?)))]
            );
        }
    }

    private static void WriteFormerPlace(Utf8JsonWriter json, FormerPlace was)
    {
        json.WriteStartObject("was");
        json.WriteGiven(
            ("shelf", was.ShelfNumber),
            ("x", was.X),
            ("y", was.Y),
            ("angle", was.Angle == 0 ? null : was.Angle)
        );
        if (was.Mount is { } mount)
            json.WriteString("mount", ResultWriter.Spelled(mount));
        json.WriteEndObject();
    }
}
