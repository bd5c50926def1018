using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using CBLP.Model;

namespace CBLP.Formats.Json;

/// <summary>Reads the results within a result: its alternatives, and the cases of its study.</summary>
internal static partial class ResultVariants
{
    /// <summary>Splits a name such as <c>result.json#2</c>, unless a file is really called so.</summary>
    public static (string Path, int? Number) Split(string name) =>
        !File.Exists(name) && Numbered().Match(name) is { Success: true, Groups: var parts }
            ? (parts[1].Value, int.Parse(parts[2].Value, CultureInfo.InvariantCulture))
            : (name, null);

    /// <summary>One of them as a file of its own. They count from 1, and the best is the first of its alternatives.</summary>
    /// <exception cref="BadInputException">There is none with that number.</exception>
    public static InputFile Pick(InputFile file, int number) => Field.Parse(file, root =>
        {
            Field[] variants = CasesIn(root) is { } cases
                ? [.. cases.Select(one => one["result"])]
                : [root, .. AlternativesIn(root)];
            if (number < 1 || number > variants.Length)
                throw root.Fault($"has no layout #{number}; they count from 1 to {variants.Length}");
            var picked = variants[number - 1].Only(key => key is not ("alternatives" or "study"));
            return new InputFile($"{file.Path}#{number}", JsonSerializer.SerializeToUtf8Bytes(picked));
        });

    /// <summary>Another program may have a key of the same name and another form, which is then its own.</summary>
    public static IEnumerable<Field> AlternativesIn(Field root) =>
        root.Optional("alternatives") is { IsList: true } list
            ? list.Items(int.MaxValue, "alternatives")
                .Where(other => other.IsObject && other.Optional("placements") is not null)
            : [];

    /// <param name="root">A result.</param>
    /// <param name="verified">Reads a result of a problem.</param>
    public static (Study? Study, ImmutableArray<Result> Cases) ReadStudy(
        Field root,
        Func<Field, Problem, Result> verified
    )
    {
        static ImmutableArray<string> Texts(Field list) =>
            [.. list.Items(Study.MostCases, "entries").Select(text => text.Text())];
        if (CasesIn(root) is not { } cases)
            return (null, []);
        ImmutableArray<Result> results =
        [
            .. cases.Select(one => verified(one["result"], ProblemReader.ReadSolved(one["result"]["problem"], "case"))),
        ];
        var given = cases.Zip(results, (one, result) => new StudyCase(Texts(one["values"]), result.Problem));
        return (root.Build(() => new Study(Texts(root["study"]["keys"]), given)), results);
    }

    private static Field[]? CasesIn(Field root) =>
        root.Optional("study") is { IsObject: true } study
            ? study.Optional("cases")?.Items(Study.MostCases, "cases")
            : null;

    [GeneratedRegex(@"\A(.+)#([0-9]{1,6})\z")]
    private static partial Regex Numbered();
}
