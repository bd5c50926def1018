using System.Diagnostics;
using System.Text.Json;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats.Json;

/// <summary>Writes a problem's rules, by the kinds of their keys.</summary>
internal static class RuleWriter
{
    /// <summary>Into the object that is open.</summary>
    public static void Write(Utf8JsonWriter json, KeyTree tree, RuleSet rules)
    {
        foreach (var child in tree.Children)
        {
            if (child.Key is null)
            {
                json.WriteStartObject(child.Name);
                Write(json, child, rules);
                json.WriteEndObject();
            }
            else if (child.Key.IsGivenIn(rules) || StatesDefault(child.Key))
            {
                json.WritePropertyName(child.Name);
                WriteValue(json, child.Key, rules);
            }
        }
    }

    /// <summary>A default is written only if every release can read it.</summary>
    private static bool StatesDefault(ProblemKey key) =>
        key is { Revision: Revisions.First } and (SwitchKey or NumberKey { Default: not null });

    private static void WriteValue(Utf8JsonWriter json, ProblemKey key, RuleSet rules)
    {
        switch (key)
        {
            case NumberKey number:
                json.WriteNumberValue(number.In(rules));
                break;
            case ObjectiveKey objective:
                json.WriteStringValue(objective.AimIn(rules)!.Name);
                break;
            case SwitchKey isOn:
                json.WriteBooleanValue(rules.Get(isOn));
                break;
            case ShelfLimitsKey limits:
                WriteList(json, rules.Get(limits), WriteLimit);
                break;
            case ListKey<KeepOutZone> zones:
                WriteList(json, rules.Get(zones), WriteZone);
                break;
            case ListKey<DistanceLimit> pairs:
                WriteList(json, rules.Get(pairs), WriteDistance);
                break;
            default:
                throw new UnreachableException($"{key.Path} is of a kind that cannot be written.");
        }
    }

    private static void WriteList<T>(Utf8JsonWriter json, ImmutableArray<T> entries, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray();
        foreach (var entry in entries)
            write(json, entry);
        json.WriteEndArray();
    }

    private static void WriteLimit(Utf8JsonWriter json, double limit)
    {
        if (double.IsFinite(limit))
            json.WriteNumberValue(limit);
        else
            json.WriteNullValue();
    }

    private static void WriteZone(Utf8JsonWriter json, KeepOutZone zone)
    {
        json.WriteStartObject();
        json.WriteGiven(("x", zone.X), ("y", zone.Y), ("radius", zone.Radius));
        if (zone.Radius is null)
            json.WriteGiven(("length", zone.Length), ("width", zone.Width), ("angle", zone.Angle));
        json.WriteList("shelves", [.. zone.ShelfNumbers.Select(number => (double)number)]);
        json.WriteEndObject();
    }

    private static void WriteDistance(Utf8JsonWriter json, DistanceLimit pair)
    {
        json.WriteStartObject();
        json.WriteStartArray("between");
        json.WriteStringValue(pair.First);
        json.WriteStringValue(pair.Second);
        json.WriteEndArray();
        json.WriteGiven(("min", pair.Min), ("max", pair.Max));
        json.WriteEndObject();
    }
}
