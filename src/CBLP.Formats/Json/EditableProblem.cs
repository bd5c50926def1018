using System.Text.Json;
using System.Text.Json.Nodes;
using CBLP.Model;

namespace CBLP.Formats.Json;

/// <summary>A problem file whose keys can be set before it is read. The reader then checks them like any others.</summary>
/// <param name="file">The file.</param>
/// <param name="read">Makes a problem of it, or of an edited copy.</param>
internal sealed class EditableProblem(InputFile file, Func<InputFile, Problem> read)
{
    public static EditableProblem Of(Problem problem, string source) =>
        new(new InputFile(source, ProblemWriter.ToUtf8(problem)), edited => ProblemReader.Read(edited));

    /// <exception cref="BadInputException">An edit leads nowhere, or the outcome is no problem.</exception>
    public Problem With(IReadOnlyCollection<KeyEdit> edits)
    {
        if (edits.Count == 0)
            return read(file);
        var root = JsonObject.Create(Field.Parse(file, Unambiguous))!;
        foreach (var edit in edits)
            edit.Apply(root);
        var said = string.Join(", ", edits.Select(edit => Quote.Shortened($"{edit.Key}={edit.Value}", 80)));
        try
        {
            return read(Edited(root, file.Path));
        }
        catch (BadInputException fault) when (fault.Input == file.Path)
        {
            throw new BadInputException($"{file.Path} with {said}", fault.Place, fault.Cause);
        }
    }

    /// <summary>A case for each combination of values. The last key varies fastest.</summary>
    /// <param name="variations">Each has its values with commas between.</param>
    /// <param name="common">The edits of all cases.</param>
    /// <exception cref="BadInputException">There are too many cases, or one is no problem.</exception>
    public Study Vary(IReadOnlyList<KeyEdit> variations, IReadOnlyCollection<KeyEdit> common) =>
        Vary([.. variations.Select(varied => (varied.Key, ValuesIn(varied)))], common);

    /// <inheritdoc cref="Vary(IReadOnlyList{KeyEdit}, IReadOnlyCollection{KeyEdit})"/>
    public Study Vary(IReadOnlyList<(string Key, string[] Values)> variations, IReadOnlyCollection<KeyEdit> common)
    {
        if (variations.CountBy(varied => varied.Key).FirstOrDefault(key => key.Value > 1).Key is { } twice)
        {
            throw new BadInputException(
                Quote.Shortened(twice),
                "",
                "is varied twice; list all its values in one place"
            );
        }
        var count = variations.Aggregate(1.0, (product, varied) => product * varied.Values.Length);
        if (count > Study.MostCases)
        {
            throw new BadInputException(
                "the study",
                "",
                $"its {count:N0} cases are over the limit of {Study.MostCases}"
            );
        }

        IEnumerable<ImmutableArray<string>> combinations =
        [
            [],
        ];
        foreach (var (_, values) in variations)
            combinations = from before in combinations from value in values select before.Add(value);
        StudyCase CaseOf(ImmutableArray<string> values) =>
            new(
                values,
                With([.. common, .. variations.Zip(values, (varied, value) => new KeyEdit(varied.Key, value))])
            );
        try
        {
            return new Study(variations.Select(varied => varied.Key), combinations.Select(CaseOf));
        }
        catch (InvalidProblemException fault)
        {
            throw new BadInputException("the study", "", fault.Cause);
        }
    }

    private static InputFile Edited(JsonNode root, string path) => new(path, JsonSerializer.SerializeToUtf8Bytes(root));

    private static JsonElement Unambiguous(Field root)
    {
        root.RequireOneMeaning();
        return root.Only(_ => true);
    }

    /// <summary>A comma inside brackets or quotes is a part of its value.</summary>
    private static string[] ValuesIn(KeyEdit varied)
    {
        List<string> values = [""];
        var (depth, isQuoted) = (0, false);
        foreach (var letter in varied.Value)
        {
            isQuoted ^= letter == '"';
            depth +=
                isQuoted ? 0
                : letter is '[' or '{' ? 1
                : letter is ']' or '}' ? -1
                : 0;
            if (letter == ',' && depth == 0 && !isQuoted)
                values.Add("");
            else
                values[^1] += letter;
        }

        return values.Exists(string.IsNullOrWhiteSpace)
            ? throw new BadInputException(
                Quote.Shortened(varied.Key),
                "",
                $"one of its values is empty: {Quote.Of(varied.Value)}"
            )
            : [.. values.Select(value => value.Trim())];
    }
}
