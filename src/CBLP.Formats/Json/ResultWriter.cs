using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using CBLP.Model;

namespace CBLP.Formats.Json;

internal static class ResultWriter
{
    public const int Format = 1;

    private const int BytesBeforeFlush = 1 << 16;

    /// <summary>Letters of any script stay readable, while what could end a page's markup is escaped.</summary>
    internal static readonly JsonWriterOptions Options = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    /// <summary>How files spell a status or an objective.</summary>
    public static string Spelled(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static void Write(Stream stream, Result result, TimeSpan elapsed)
    {
        using (var json = new Utf8JsonWriter(stream, Options))
            Write(json, result, elapsed);

        stream.WriteByte((byte)'\n');
    }

    internal static void WriteLayout(Utf8JsonWriter json, MeasuredLayout layout)
    {
        json.WriteString("partition", layout.Layout.Partition.Written(layout.Layout.PositionsInWhole()));
        json.WriteStartObject("centerOfMass");
        WritePoint(json, layout.CenterOfMass);
        json.WriteEndObject();
        if (layout.CenterOfMassRange is var (least, most))
        {
            json.WriteStartObject("centerOfMassRange");
            json.WriteList("x", [least.X, most.X]);
            json.WriteList("y", [least.Y, most.Y]);
            json.WriteList("z", [least.Z, most.Z]);
            json.WriteEndObject();
        }

        json.WriteGroup(
            "inertia",
            [.. Inertia.Names.Zip(layout.Inertia.Components, (name, value) => (name, (double?)value))]
        );
        json.WriteNumber("tilt", layout.Inertia.Tilt);
        json.WriteStartArray("placements");
        foreach (var placement in layout.Placements)
        {
            json.WriteStartObject();
            json.WriteString("id", placement.Id);
            json.WriteNumber("shelf", placement.Shelf);
            WritePoint(json, placement.Center);
            json.WriteGiven(("angle", placement.Angle));
            if (placement.Mount is { } mount)
                json.WriteString("mount", Spelled(mount));
            json.WriteEndObject();
            if (json.BytesPending > BytesBeforeFlush)
                json.Flush();
        }
        json.WriteEndArray();
        if (layout.Problem.Aim.Chooses)
            WriteLeftOut(json, layout);
    }

    private static void WriteLeftOut(Utf8JsonWriter json, MeasuredLayout layout)
    {
        json.WriteStartArray("leftOut");
        foreach (var item in layout.LeftOut)
            json.WriteStringValue(item.Id);
        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, Result result, TimeSpan elapsed)
    {
        json.WriteStartObject();
        json.WriteNumber("format", Format);
        json.WriteString("name", result.Problem.Name);
        json.WriteString("status", Spelled(result.Status));
        if (result.Reason is { } reason)
            json.WriteString("reason", reason);
        json.WriteString("objective", Spelled(result.Problem.Objective));
        if (result.Best is { } valued)
            json.WriteNumber("value", valued.Value);
        json.WriteGiven(("lowerBound", result.LowerBound), ("upperBound", result.UpperBound));
        json.WriteNumber("seed", result.Seed);
        json.WriteNumber("seconds", Math.Round(elapsed.TotalSeconds, 3));
        if (result.Best is { } best)
            WriteLayout(json, best);
        if (result.Explanation is { } explanation)
            ConflictWriter.Write(json, explanation);
        WriteHistory(json, result.History);
        if (result.Provenance is { } provenance)
            ProvenanceJson.Write(json, provenance);
        WriteAlternatives(json, result, elapsed);
        WriteStudy(json, result, elapsed);
        json.WritePropertyName("problem");
        ProblemWriter.Write(json, result.Problem);
        json.WriteEndObject();
    }

    private static void WriteAlternatives(Utf8JsonWriter json, Result result, TimeSpan elapsed)
    {
        if (result.Alternatives.IsEmpty)
            return;
        json.WriteStartArray("alternatives");
        foreach (var other in result.Alternatives)
            Write(json, other, elapsed);
        json.WriteEndArray();
    }

    private static void WriteStudy(Utf8JsonWriter json, Result result, TimeSpan elapsed)
    {
        if (result.Study is not { } study)
            return;
        json.WriteStartObject("study");
        json.WritePropertyName("keys");
        JsonSerializer.Serialize(json, study.Keys);
        json.WriteStartArray("cases");
        foreach (var (given, found) in study.Cases.Zip(result.Cases))
        {
            json.WriteStartObject();
            json.WritePropertyName("values");
            JsonSerializer.Serialize(json, given.Values);
            json.WritePropertyName("result");
            Write(json, found, elapsed);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteHistory(Utf8JsonWriter json, ImmutableArray<Milestone> history)
    {
        json.WriteStartArray("history");
        foreach (var (seconds, value) in history)
        {
            json.WriteStartObject();
            json.WriteNumber("seconds", Math.Round(seconds, 3));
            json.WriteNumber("value", value);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WritePoint(Utf8JsonWriter json, Point3 point)
    {
        json.WriteNumber("x", point.X);
        json.WriteNumber("y", point.Y);
        json.WriteNumber("z", point.Z);
    }
}
