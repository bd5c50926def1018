using System.Globalization;

namespace CBLP.Benchmarks.Race;

/// <summary>Published values, from CSV files whose rows start with a problem's name and its value.</summary>
internal static class References
{
    public const string FileName = "references.csv";

    /// <summary>Where two files name a problem, the later one counts.</summary>
    public static Dictionary<string, double> Read(IEnumerable<string> paths)
    {
        Dictionary<string, double> values = [];
        foreach (var cells in paths.SelectMany(File.ReadLines).Select(line => line.Split(',')))
        {
            if (cells is [var name, var text, ..] && double.TryParse(text, CultureInfo.InvariantCulture, out var value))
                values[name] = value;
        }

        return values;
    }

    /// <summary>The files of references that lie beside these problem files.</summary>
    public static IEnumerable<string> Beside(IEnumerable<string> problems) =>
        problems.Select(path => Path.Combine(Path.GetDirectoryName(path)!, FileName)).Distinct().Where(File.Exists);

    private static string[] Denials(IEnumerable<Finish> finishes, Dictionary<string, double> references) =>
        [
            .. from finish in finishes
            let problem = finish.Heat.Problem
            where references.ContainsKey(problem.Name) && finish.Denies(references[problem.Name])
            let claim = finish.Bound is null ? "it has no layout"
            : problem.Aim.IsMaximized ? $"no value is over {finish.Bound:G7}"
            : $"no value is under {finish.Bound:G7}"
            select $"**A false proof:** {problem.Name} has a layout of {references[problem.Name]:G7}, "
                + $"but {finish.Heat.Entrant.Name} claims that {claim}.",
        ];

    /// <summary>Prints each proof that rules its reference out.</summary>
    /// <returns>The exit code: 1 if there is one, or if a run has failed.</returns>
    public static int Judge(Finish[] finishes, Dictionary<string, double> references)
    {
        var denials = Denials(finishes, references);
        Array.ForEach(denials, denial => Console.WriteLine($"\n{denial}"));
        return denials.Length > 0 || finishes.Any(finish => finish.HasFailed) ? 1 : 0;
    }
}
