using System.Text.Json;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats.Json;

/// <summary>Writes a problem so that <see cref="ProblemReader"/> reads the very same one.</summary>
public static class ProblemWriter
{
    public static byte[] ToUtf8(Problem problem)
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, ResultWriter.Options with { Indented = false }))
        {
            json.WriteStartObject();
            json.WriteNumber("format", ProblemReader.Format);
            json.WriteString("name", problem.Name);
            WriteContainer(json, problem.Container);
            json.WriteString("objective", ResultWriter.Spelled(problem.Objective));
            WriteBalance(json, problem.Balance);
            json.WriteBoolean("massOrder", problem.MassOrder);
            json.WriteStartArray("objects");
            foreach (var item in problem.Objects)
                WriteObject(json, item);
            json.WriteEndArray();
            json.WriteEndObject();
        }

        return stream.ToArray();
    }

    private static void WriteContainer(Utf8JsonWriter json, Container container)
    {
        json.WriteStartObject("container");
        json.WriteString("shape", container switch { Cone => "cone", Paraboloid => "paraboloid", _ => "cylinder" });
        json.WriteStartArray("shelves");
        foreach (var height in container.Shelves)
            json.WriteNumberValue(height);
        json.WriteEndArray();
        WriteGiven(
            json, ("radius", (container as Cylinder)?.Radius ?? (container as Paraboloid)?.Radius),
            ("bottomRadius", (container as Cone)?.BottomRadius), ("topRadius", (container as Cone)?.TopRadius));
        json.WriteEndObject();
    }

    private static void WriteBalance(Utf8JsonWriter json, Balance balance)
    {
        json.WriteStartObject("balance");
        WriteGroup(json, "target", ("x", balance.TargetX), ("y", balance.TargetY), ("z", balance.TargetZ));
        WriteGroup(json, "tolerance", ("x", balance.ToleranceX), ("y", balance.ToleranceY), ("z", balance.ToleranceZ));
        json.WriteEndObject();
    }

    private static void WriteObject(Utf8JsonWriter json, LayoutObject item)
    {
        json.WriteStartObject();
        json.WriteString("id", item.Id);
        WriteGiven(json, ("radius", item.Radius), ("height", item.Height), ("mass", item.Mass));
        json.WriteEndObject();
    }

    private static void WriteGroup(Utf8JsonWriter json, string key, params ReadOnlySpan<(string Key, double? Value)> numbers)
    {
        json.WriteStartObject(key);
        WriteGiven(json, numbers);
        json.WriteEndObject();
    }

    private static void WriteGiven(Utf8JsonWriter json, params ReadOnlySpan<(string Key, double? Value)> numbers)
    {
        foreach (var (key, value) in numbers)
        {
            if (value is { } given)
                json.WriteNumber(key, given);
        }
    }
}
