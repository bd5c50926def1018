using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CBLP.Model;

namespace CBLP.Formats.Json;

/// <summary>A new value for one key of a problem file.</summary>
/// <param name="Key">Its path, such as <c>container.maxLoads[0]</c>. An object may be named by its id, and <c>[*]</c> is all.</param>
/// <param name="Value">JSON, or a bare word. With <c>null</c> the key is taken away.</param>
internal sealed partial record KeyEdit(string Key, string Value)
{
    /// <summary>Keys that say the same in two ways, so that setting one takes the other away.</summary>
    private static readonly Dictionary<string, string> Twins = new()
    {
        ["radius"] = "diameter",
        ["diameter"] = "radius",
    };

    /// <summary>Which entries <c>[*]</c> stands for.</summary>
    private Func<JsonNode?, bool> IsMeant { get; init; } = _ => true;

    /// <summary>Gives angles to each box that lists none.</summary>
    public static KeyEdit OfFreeBoxes(ImmutableArray<double> angles) =>
        Of("objects[*].angles", angles) with
        {
            IsMeant = entry => entry is JsonObject item && item["length"] is not null && item["angles"] is null,
        };

    /// <param name="text">KEY=VALUE.</param>
    /// <param name="source">What it was given as, for messages.</param>
    /// <exception cref="BadInputException">It has another form.</exception>
    public static KeyEdit Parse(string text, string source) =>
        Assignment().Match(text) is { Success: true, Groups: var parts }
            ? new KeyEdit(parts[1].Value.Trim(), parts[2].Value.Trim())
            : throw new BadInputException(
                source,
                "",
                $"must be a key and a value, such as clearance=2, but is {Quote.Of(text)}"
            );

    public static KeyEdit Of<T>(string key, T value) => new(key, JsonSerializer.Serialize(value));

    /// <param name="root">A problem file.</param>
    /// <exception cref="BadInputException">The path leads nowhere.</exception>
    public void Apply(JsonNode root)
    {
        if (Pair() is [_, _] pair)
        {
            Array.ForEach(pair, key => new KeyEdit(key.Path, Value).Apply(root));
            return;
        }

        if (Path().Match(Key) is not { Success: true } path)
            throw Fault("is not the path of a key, such as balance.tolerance or container.shelves[0]");
        Set(root, [.. path.Groups["step"].Captures.Select(step => step.Value)]);
    }

    [GeneratedRegex(@"\A((?:[^=\[]|\[[^\]]*\])+)=(.*\S.*)\z", RegexOptions.Singleline | RegexOptions.NonBacktracking)]
    private static partial Regex Assignment();

    [GeneratedRegex(@"\A(?<step>\w+)(?:\.(?<step>\w+)|(?<step>\[[^\]]+\])){0,8}\z")]
    private static partial Regex Path();

    /// <summary>One number for a group, such as the clearance, means what it does in the group's flag.</summary>
    private ProblemKey[] Pair() =>
        NewValue() is JsonValue
            ?
            [
                .. Catalog
                    .Settings.SelectMany(setting => setting.Flags)
                    .Where(flag => flag.OneSetsTwo)
                    .SelectMany(flag => flag.Keys.Take(2))
                    .Where(key =>
                        key.Path.StartsWith($"{Key}.", StringComparison.Ordinal)
                        && key.Path.LastIndexOf('.') == Key.Length
                    ),
            ]
            : [];

    private void Set(JsonNode parent, string[] steps)
    {
        var (step, rest) = (steps[0], steps[1..]);
        if (step.StartsWith('['))
        {
            SetEntries(parent as JsonArray ?? throw Fault($"has {step} where there is no list"), step[1..^1], rest);
            return;
        }

        var group = parent as JsonObject ?? throw Fault($"has \"{step}\" where there are no keys");
        if (rest.Length == 0)
        {
            group.Remove(step);
            if (NewValue() is not { } value)
                return;
            group.Remove(Twins.GetValueOrDefault(step, step));
            group[step] = value;
            return;
        }

        if (group[step] is null && rest[0].StartsWith('['))
            throw Fault($"the problem has no \"{step}\"; set the whole list");
        Set(group[step] ??= new JsonObject(), rest);
    }

    private void SetEntries(JsonArray list, string which, string[] rest)
    {
        foreach (var index in Entries(list, which).Reverse())
        {
            // In a list of numbers, null stands for no limit.
            if (rest.Length > 0)
                Set(list[index] ?? throw Fault($"entry {index} is null"), rest);
            else if (NewValue() is null && list[index] is JsonObject)
                list.RemoveAt(index);
            else
                list[index] = NewValue();
        }
    }

    private IEnumerable<int> Entries(JsonArray list, string which)
    {
        if (which == "*")
            return Enumerable.Range(0, list.Count).Where(index => IsMeant(list[index]));
        if (int.TryParse(which, NumberStyles.None, CultureInfo.InvariantCulture, out var index))
            return index < list.Count ? [index] : throw Fault($"the list has {list.Count} entries, which count from 0");
        var named = list.Index().Where(entry => (entry.Item as JsonObject)?["id"]?.ToString() == which).ToList();
        return named.Count > 0
            ? named.Select(entry => entry.Index)
            : throw Fault($"nothing in the list has the id {Quote.Of(which)}");
    }

    /// <summary>People type a number as .5 or +2, which JSON does not allow.</summary>
    private JsonNode? NewValue()
    {
        if (Key != "name" && Quantities.Number(Value) is { } number)
            return number;
        try
        {
            return Key == "name" && !Value.StartsWith('"')
                ? Value
                : JsonNode.Parse(Value, documentOptions: new() { AllowDuplicateProperties = false });
        }
        catch (JsonException)
        {
            return Value is ['[' or '{' or '"', ..] ? throw Fault($"{Quote.Of(Value)} is not valid JSON") : Value;
        }
    }

    private BadInputException Fault(string cause) => new(Quote.Shortened(Key), "", cause);
}
