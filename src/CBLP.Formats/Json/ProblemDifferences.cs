using System.Text.Json.Nodes;
using CBLP.Model;

namespace CBLP.Formats.Json;

/// <summary>
/// Says how a problem differs from the one that a result was solved for, by the keys of a problem file.
/// </summary>
internal static class ProblemDifferences
{
    /// <summary>The name is only a label, and is not compared.</summary>
    public static IEnumerable<string> Between(Problem given, Problem solved)
    {
        var (givenRules, solvedRules) = (ProblemWriter.RulesOf(given), ProblemWriter.RulesOf(solved));
        foreach (
            var difference in Between(givenRules, solvedRules, "")
                .Where(text => !text.StartsWith("name ", StringComparison.Ordinal))
        )
        {
            yield return difference;
        }

        var solvedById = solved.Objects.ToDictionary(item => item.Id);
        var changed = given
            .Objects.Where(item => !solvedById.Remove(item.Id, out var before) || !item.IsLike(before))
            .ToList();
        if (changed is [var first, ..])
            yield return $"the object {Quote.Of(first.Id)} is new or changed{AndMore(changed.Count)}";
        if (solvedById.Count > 0)
            yield return $"the object {Quote.Of(solvedById.Keys.First())} is missing{AndMore(solvedById.Count)}";
    }

    private static string AndMore(int count) => count > 1 ? $", as are {count - 1:N0} more" : "";

    private static IEnumerable<string> Between(JsonNode? given, JsonNode? solved, string path)
    {
        static string Shown(JsonNode? value) => value is null ? "not given" : Quote.Shortened(value.ToJsonString());
        if (given is JsonObject here && solved is JsonObject there)
        {
            var keys = here.Concat(there).Select(pair => pair.Key).Distinct();
            return keys.SelectMany(key => Between(here[key], there[key], path.Length > 0 ? $"{path}.{key}" : key));
        }

        // A list of zones is too long to be shown whole.
        if (given is JsonArray { Count: > 0 } givenList && givenList[0] is JsonObject && solved is JsonArray solvedList)
        {
            return Enumerable
                .Range(0, Math.Max(givenList.Count, solvedList.Count))
                .SelectMany(index =>
                    Between(
                        givenList.ElementAtOrDefault(index),
                        solvedList.ElementAtOrDefault(index),
                        $"{path}[{index}]"
                    )
                );
        }

        return JsonNode.DeepEquals(given, solved) ? [] : [$"{path} is {Shown(given)}, but was {Shown(solved)}"];
    }
}
