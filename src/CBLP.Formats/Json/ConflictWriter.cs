using System.Text.Json;
using System.Text.Json.Nodes;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats.Json;

/// <summary>Writes an <see cref="Explanation"/> into the result that is open.</summary>
internal static class ConflictWriter
{
    public static void Write(Utf8JsonWriter json, Explanation explanation)
    {
        json.WriteBoolean("proved", explanation.IsProved);
        if (explanation.EasesTogether)
            json.WriteBoolean("easedTogether", true);
        WriteRules(json, "conflict", explanation.Conflict);
        if (!explanation.OtherRemedies.IsEmpty)
            WriteRules(json, "otherRemedies", explanation.OtherRemedies);
    }

    private static void WriteRules(Utf8JsonWriter json, string key, ImmutableArray<RuleAtFault> rules)
    {
        json.WriteStartArray(key);
        foreach (var rule in rules)
        {
            json.WriteStartObject();
            json.WriteString("rule", rule.Path);
            json.WriteString("text", rule.ToString());
            if (rule.Layout is { } layout)
                WriteRemedy(json, rule, layout);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>The layout is a result of its own, so it can be saved, verified and exported.</summary>
    private static void WriteRemedy(Utf8JsonWriter json, RuleAtFault rule, MeasuredLayout layout)
    {
        if (EasedValue(rule, layout.Whole) is { } eased)
        {
            json.WritePropertyName("eased");
            eased.WriteTo(json);
        }

        json.WriteStartObject("result");
        json.WriteNumber("format", ResultWriter.Format);
        json.WriteString("status", ResultWriter.Spelled(ResultStatus.Feasible));
        json.WriteString("objective", layout.Problem.Aim.Name);
        json.WriteNumber("value", layout.Value);
        ResultWriter.WriteLayout(json, layout);
        json.WritePropertyName("problem");
        ProblemWriter.Write(json, layout.Whole);
        json.WriteEndObject();
    }

    /// <summary>What to put at the rule's path in the problem file; null where the key is to be taken out.</summary>
    private static JsonNode? EasedValue(RuleAtFault rule, Problem eased)
    {
        if (rule.Id.Rule is ObjectKeyRule { ObjectKeys: [var key] })
            return ProblemWriter.EntryOf(eased.Objects[rule.Id.Entry])[key.Name];
        if (rule.Path == "container.diameter")
            return 2 * ContainerPlan.Of(eased.Container).Radius;
        if (rule.IsLifted && rule.Path.EndsWith(']'))
            return null;

        var steps = rule.Path.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        return steps.Aggregate((JsonNode?)ProblemWriter.RulesOf(eased), (within, step) =>
            int.TryParse(step, out var index) ? within?[index] : within?[step]
        );
    }
}
