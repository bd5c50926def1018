using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using CBLP.Formats;

namespace CBLP.Node.Uploads;

/// <summary>
/// Rules whose faults are covered one by one, for <see cref="RuleFaults"/>. A faulty value gets a stand-in. If that is
/// refused too, the value is left out, and at last what holds it.
/// </summary>
internal sealed class CoveredRules(string text, StandIn standIn)
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private readonly JsonObject? _rules = Parse(text);

    /// <summary>How often each path has been covered. These are paths in the rules as they were given.</summary>
    private readonly Dictionary<string, int> _covers = [];

    /// <summary>For each list that has lost an entry, the first indexes of those that are left.</summary>
    private readonly Dictionary<string, List<int>> _indexes = [];

    public string Text { get; private set; } = text;

    /// <summary>Whether it is a fault of a cover, and not of the user's.</summary>
    public bool IsCovered(BadInputException fault) =>
        _covers.ContainsKey(PlaceAsGiven(PathOf(fault))) || IsOfCoveredPolygon(PathOf(fault));

    /// <summary>Where a place was before any entry of its list was left out.</summary>
    public string PlaceAsGiven(string place) =>
        place.Split(['[', ']'], 3) is [var list, var index, var rest]
        && _indexes.TryGetValue(list, out var indexes)
        && int.TryParse(index, CultureInfo.InvariantCulture, out var at)
        && at < indexes.Count
            ? $"{list}[{indexes[at]}]{rest}"
            : place;

    /// <returns>False if nothing can be done about it, so that no further fault can be found.</returns>
    public bool TryCover(BadInputException fault)
    {
        var path = PathOf(fault);
        var isStray = fault.Key is not null && NodeAt(fault.Place) is JsonObject holder && holder.Remove(fault.Key);
        var isDone = Count(path) switch
        {
            _ when isStray => true,
            1 when NodeAt(path) is not JsonObject => TryReplace(path),
            1 or 2 => TryRemove(path),
            _ => TryRemove(HolderOf(path)),
        };
        if (isDone)
            Text = _rules!.ToJsonString();
        return isDone;
    }

    private static JsonObject? Parse(string text)
    {
        try
        {
            // Writing it shows a text that is only half of a character.
            var rules = JsonNode.Parse(text, documentOptions: Lenient) as JsonObject;
            return rules?.ToJsonString() is null ? null : rules;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static string PathOf(BadInputException fault) =>
        string.Join('.', new[] { fault.Place, fault.Key }.Where(part => !string.IsNullOrEmpty(part)));

    private static string[] StepsOf(string path) => path.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries);

    private static string HolderOf(string path) => path[..Math.Max(0, path.LastIndexOfAny(['.', '[']))];

    private static int? IndexIn(JsonArray list, string step) =>
        int.TryParse(step, CultureInfo.InvariantCulture, out var index) && index < list.Count ? index : null;

    /// <summary>With a stand-in for one coordinate, a polygon is likely to be out of shape whatever that is.</summary>
    private bool IsOfCoveredPolygon(string path) =>
        StepsOf(path) is ["container", "corners"] or ["container", "corners", _]
        && _covers.Keys.Any(covered => StepsOf(covered) is ["container", "corners", _, ..]);

    private int Count(string path)
    {
        var given = PlaceAsGiven(path);
        _covers[given] = _covers.GetValueOrDefault(given) + 1;
        return _covers[given];
    }

    private JsonNode? NodeAt(string path) =>
        StepsOf(path)
            .Aggregate<string, JsonNode?>(_rules, (node, step) => node switch
                {
                    JsonObject holder => holder[step],
                    JsonArray list when IndexIn(list, step) is { } index => list[index],
                    _ => null,
                });

    private JsonNode StandInFor(string path) =>
        path switch
        {
            "container" => new JsonObject { ["shape"] = "cylinder" },
            "container.shape" => ShapeBySizes(),
            "container.sides" => 4,
            "container.corners" => new JsonArray(Corner(-1, -1), Corner(1, -1), Corner(0, 1)),
            "container.shelves" => new JsonArray(standIn.Number),
            "objective" => $"{NodeAt("container.shape")}" switch
            {
                "cylinder" or "prism" when NodeAt("container.corners") is null => "radius",
                "box" => "length",
                _ => "deviation",
            },
            _ when path.Contains(".between[") => standIn.Id() ?? path,
            _ => standIn.Number,
        };

    private JsonObject Corner(int x, int y) => new() { ["x"] = x * standIn.Number, ["y"] = y * standIn.Number };

    private string ShapeBySizes()
    {
        bool HasAny(params string[] keys) => keys.Any(key => NodeAt($"container.{key}") is not null);
        return HasAny("bottomRadius") ? "cone"
            : HasAny("length", "width") ? "box"
            : HasAny("sides", "corners") ? "prism"
            : "cylinder";
    }

    private bool TryReplace(string path)
    {
        switch (NodeAt(HolderOf(path)), StepsOf(path))
        {
            case (JsonObject holder, [.., var key]):
                holder[key] = StandInFor(path);
                return true;
            case (JsonArray list, [.., var step]) when IndexIn(list, step) is { } index:
                list[index] = StandInFor(path);
                return true;
            default:
                return false;
        }
    }

    private bool TryRemove(string path)
    {
        var within = HolderOf(path);
        switch (NodeAt(within), StepsOf(path))
        {
            case (JsonObject holder, [.., var key]):
                Count(path);
                return holder.Remove(key) || TryRemove(within);
            case (JsonArray list, [.., var step]) when !within.Contains('[') && IndexIn(list, step) is { } index:
                _indexes.TryAdd(within, [.. Enumerable.Range(0, list.Count)]);
                _indexes[within].RemoveAt(index);
                list.RemoveAt(index);
                return true;
            case (JsonArray, _):
                return TryRemove(within);
            default:
                return false;
        }
    }
}
