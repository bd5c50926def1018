using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using CBLP.Model;

namespace CBLP.Formats.Json;

/// <summary>A JSON value that knows its file and its place there, and so can say what is wrong with it.</summary>
internal sealed partial class Field(string source, string place, JsonElement value)
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public bool IsNull => value.ValueKind == JsonValueKind.Null;

    public bool IsObject => value.ValueKind == JsonValueKind.Object;

    public bool IsList => value.ValueKind == JsonValueKind.Array;

    public bool IsNumber => value.ValueKind == JsonValueKind.Number;

    public bool IsText => value.ValueKind == JsonValueKind.String;

    /// <summary>A key that must be there.</summary>
    public Field this[string key] => Optional(key) ?? throw Missing(key);

    public static T Parse<T>(string text, string source, Func<Field, T> read) =>
        Parse(Encoding.UTF8.GetBytes(text), source, read);

    public static T Parse<T>(InputFile file, Func<Field, T> read) => Parse(TextFile.AsUtf8(file), file.Path, read);

    public static T Parse<T>(ReadOnlyMemory<byte> text, string source, Func<Field, T> read)
    {
        if (text.Span.Trim(" \t\r\n"u8).IsEmpty)
            throw new BadInputException(source, "", "is empty");
        try
        {
            JsonLimits.Check(text.Span, source, Lenient);
            using var document = JsonDocument.Parse(text, Lenient);
            return read(new Field(source, "", document.RootElement));
        }
        catch (JsonException fault)
        {
            var message = fault.Message.Split(" LineNumber:")[0];
            var cause = NonFiniteLiteral().IsMatch(message)
                ? "text needs quotes, and a number must be finite"
                : message;
            throw new BadInputException(
                source,
                $"line {fault.LineNumber + 1}, column {fault.BytePositionInLine + 1}",
                $"is not valid JSON: {cause}"
            );
        }
    }

    public BadInputException Fault(string cause, string? key = null) => new(source, place, cause) { Key = key };

    public BadInputException Missing(string key, string? advice = null) =>
        Fault($"the key \"{key}\" is missing{(advice is null ? "" : $"; {advice}")}", key);

    public Field? Optional(string key) =>
        Decoded(() =>
            Expect(JsonValueKind.Object, "an object").TryGetProperty(key, out var found)
                ? new Field(source, Within(key), found)
                : null
        );

    /// <summary>Refuses keys that are repeated or unknown.</summary>
    public Field WithKeys(params string[] known)
    {
        HashSet<string> seen = [];
        foreach (var property in Expect(JsonValueKind.Object, "an object").EnumerateObject())
        {
            var key = Decoded(() => property.Name);
            if (!seen.Add(key))
                throw Fault($"the key \"{key}\" is given twice");
            if (!known.Contains(key))
                throw Fault($"the key {Quote.Of(key)} is unknown; {KeyAdvice.For(key, known)}", key);
        }

        return this;
    }

    /// <summary>Refuses, at any depth, what a browser would misread: a repeated key, or an overflow.</summary>
    public void RequireOneMeaning()
    {
        if (value.ValueKind == JsonValueKind.Number)
            Number();
        if (value.ValueKind == JsonValueKind.Array)
            Array.ForEach(Items(int.MaxValue, "entries"), item => item.RequireOneMeaning());
        if (!IsObject)
            return;
        HashSet<string> seen = [];
        foreach (var property in value.EnumerateObject())
        {
            var key = Decoded(() => property.Name);
            if (!seen.Add(key))
                throw Fault($"the key {Quote.Of(key)} is given twice");
            new Field(source, Within(key), property.Value).RequireOneMeaning();
        }
    }

    /// <summary>A copy of this object with only some of its keys.</summary>
    public JsonElement Only(Func<string, bool> isKept) =>
        Decoded(() =>
        {
            using var copy = new MemoryStream();
            using (var json = new Utf8JsonWriter(copy))
            {
                json.WriteStartObject();
                foreach (var property in Expect(JsonValueKind.Object, "an object").EnumerateObject())
                {
                    if (isKept(property.Name))
                        property.WriteTo(json);
                }

                json.WriteEndObject();
            }

            return JsonElement.Parse(copy.ToArray());
        });

    public Field[] Items(int limit, string what)
    {
        var length = Expect(JsonValueKind.Array, "a list").GetArrayLength();
        if (length > limit)
            throw Fault($"{length:N0} {what} are over the limit of {limit:N0}");
        return [.. value.EnumerateArray().Select((item, index) => new Field(source, $"{place}[{index}]", item))];
    }

    public double Number() =>
        Expect(JsonValueKind.Number, "a number").TryGetDouble(out var number) && double.IsFinite(number)
            ? number
            : throw Fault($"must be a finite number, but is {Quoted()}");

    public double WholeNumber() =>
        double.IsInteger(Number()) ? Number() : throw Fault($"must be a whole number, but is {Quoted()}");

    public long Integer() =>
        Expect(JsonValueKind.Number, "a number").TryGetInt64(out var number)
            ? number
            : long.CreateSaturating(WholeNumber());

    public bool Boolean() =>
        value.ValueKind == JsonValueKind.True || Expect(JsonValueKind.False, "true or false").GetBoolean();

    public string Text() => Decoded(() => Expect(JsonValueKind.String, "text in quotes").GetString()!);

    /// <summary>Text, or a whole number as it is written.</summary>
    public string Name() =>
        value.ValueKind == JsonValueKind.Number && value.TryGetInt64(out _) ? value.GetRawText() : Text();

    public string OneOf(params string[] choices) =>
        choices.Contains(Text())
            ? Text()
            : throw Fault(
                $"must be {string.Join(" or ", choices.Select(choice => $"\"{choice}\""))}, but is {Quoted()}"
                    + ChoiceAdvice.For(Text(), choices)
            );

    public T OneOf<T>()
        where T : struct, Enum =>
        Enum.Parse<T>(OneOf([.. Enum.GetValues<T>().Select(choice => ResultWriter.Spelled(choice))]), ignoreCase: true);

    /// <summary>Refuses a file that a later release wrote.</summary>
    public void RequireFormat(int newest)
    {
        if (Optional("format") is { } format && (format.WholeNumber() < 1 || format.WholeNumber() > newest))
            throw format.Fault($"this version reads formats up to {newest}, not {format.Quoted()}");
    }

    /// <summary>Builds a part of the model, and puts what the model finds wrong at its place under this one.</summary>
    public T Build<T>(Func<T> build, string? subject = null)
    {
        try
        {
            return build();
        }
        catch (InvalidProblemException fault)
        {
            throw new BadInputException(
                source,
                Within(fault.Place) + (subject is null ? "" : $" ({Quote.Shortened(subject)})"),
                fault.Cause
            );
        }
    }

    /// <inheritdoc cref="Build{T}"/>
    public void Build(Action build) =>
        Build(() =>
        {
            build();
            return this;
        });

    [GeneratedRegex("^'[NI]' is (an invalid start of a value|invalid within a number)")]
    private static partial Regex NonFiniteLiteral();

    private string Within(string key) => place.Length > 0 ? $"{place}.{key}" : key;

    private string Quoted() =>
        value.ValueKind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => "a list",
            _ => Quote.Shortened(value.GetRawText()),
        };

    private JsonElement Expect(JsonValueKind kind, string what) =>
        value.ValueKind == kind ? value : throw Fault($"must be {what}, but is {Quoted()}");

    private T Decoded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Fault("has a \\u escape that is only half of a character");
        }
    }
}
