using System.Text;
using System.Text.Json;
using CBLP.Model;

namespace CBLP.Formats.Json;

/// <summary>
/// Counts what a JSON text holds without keeping any of it, so that too much is refused before it is built.
/// </summary>
internal static class JsonLimits
{
    /// <summary>A result of the largest problem has fewer: its objects, their lists, and its placements.</summary>
    public const int MostTokens = 15_000_000;

    private const int DeepestNesting = 64;

    /// <summary>The partition of the most objects is the longest text that a file needs.</summary>
    public const int MostTextMegabytes = 2;

    /// <exception cref="BadInputException">It is over a limit.</exception>
    /// <exception cref="JsonException">It is not JSON.</exception>
    public static void Check(ReadOnlySpan<byte> json, string source, JsonDocumentOptions options)
    {
        var reader = new Utf8JsonReader(
            json,
            new JsonReaderOptions
            {
                AllowTrailingCommas = options.AllowTrailingCommas,
                CommentHandling = options.CommentHandling,
                MaxDepth = DeepestNesting,
            }
        );

        // By depth: the list of objects or of placements that is open there, and its length so far.
        var lists = new (string? Key, int Length)[DeepestNesting + 2];
        string? key = null;
        for (var tokens = 1; reader.Read(); tokens++)
        {
            if (tokens > MostTokens)
            {
                throw new BadInputException(
                    source,
                    "",
                    $"is over the limit of {MostTokens:N0} keys, values and brackets"
                );
            }

            if (reader.ValueSpan.Length > MostTextMegabytes << 20)
            {
                var line = json[..(int)reader.TokenStartIndex].Count((byte)'\n') + 1;
                var start = Quote.Of(Encoding.UTF8.GetString(reader.ValueSpan[..1000]));
                throw new BadInputException(
                    source,
                    $"line {line}",
                    $"{start} is over the limit of {MostTextMegabytes} MB for a text"
                );
            }

            ref var list = ref lists[reader.CurrentDepth];
            var isItem = reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject);
            if (list.Key is not null && isItem && ++list.Length > Limits.MaxObjects)
            {
                throw new BadInputException(
                    source,
                    list.Key,
                    $"has more {list.Key} than the limit of {Limits.MaxObjects:N0}"
                );
            }

            if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
                lists[reader.CurrentDepth + 1] = (reader.TokenType == JsonTokenType.StartArray ? key : null, 0);
            key =
                reader.TokenType != JsonTokenType.PropertyName ? null
                : reader.ValueSpan.SequenceEqual("objects"u8) ? "objects"
                : reader.ValueSpan.SequenceEqual("placements"u8) ? "placements"
                : null;
        }
    }
}
