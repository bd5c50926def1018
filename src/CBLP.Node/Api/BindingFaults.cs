using System.Text.Json;
using System.Text.RegularExpressions;
using CBLP.Formats;
using Microsoft.AspNetCore.Http;

namespace CBLP.Node.Api;

/// <summary>Says what is wrong with a request's body or query in the API's own terms. The framework would name its types.</summary>
internal static partial class BindingFaults
{
    public static string CauseOf(BadHttpRequestException bad)
    {
        if (bad.InnerException is JsonException { Path: var path } json)
            return $"the body is not valid at {Quote.Shortened(path ?? "$")}: {CauseOf(json)}";
        if (Parameter().Match(bad.Message) is not { Success: true, Groups: var groups })
            return bad.Message;
        return bad.Message.Contains("body", StringComparison.Ordinal) ? "a body is needed"
            : bad.Message.StartsWith("Failed to bind", StringComparison.Ordinal)
                ? $"{groups[2]}: must be {KindOf(groups[1].Value)}"
            : $"{groups[2]}: is needed";
    }

    private static string CauseOf(JsonException fault)
    {
        var message = fault.Message.Split(" Path: ")[0];
        if (message.StartsWith("The JSON property", StringComparison.Ordinal))
            return "there is no such key; /openapi.json lists them";
        if (message.StartsWith("The JSON value could not be converted", StringComparison.Ordinal))
            return "its value is of the wrong kind, or out of range; /openapi.json has the right one";
        return MissingKeys().Match(message) is { Success: true } missing
            ? $"it lacks {missing.Groups[1].Value.Replace('\'', '"')}"
            : Quote.Shortened(message.TrimEnd('.'), 200);
    }

    private static string KindOf(string type) =>
        type.Contains("bool", StringComparison.OrdinalIgnoreCase) ? "true or false" : "a whole number";

    [GeneratedRegex("""parameter "(?:(\S+) )?(\w+)["]""")]
    private static partial Regex Parameter();

    [GeneratedRegex(@"missing required properties[^:]*: (.*?)\.?$")]
    private static partial Regex MissingKeys();
}
