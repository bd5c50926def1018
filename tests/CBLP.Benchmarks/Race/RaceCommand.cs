using System.CommandLine;
using CBLP.Formats.Json;

namespace CBLP.Benchmarks.Race;

internal sealed class RaceCommand : Command
{
    private readonly Argument<string[]> _problems = new("PROBLEMS")
    {
        Description = $"Problem files, folders of them, or names. {NamedProblems.Forms}",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> _cblp = new("--cblp")
    {
        Description = "The published program.",
        DefaultValueFactory = _ => "artifacts/cblp/cblp",
    };
    private readonly Option<string[]> _runs = new("--run")
    {
        HelpName = "TIME/THREADS",
        Description = "A column for cblp, with /paper for that strategy; may be repeated.",
    };
    private readonly Option<int> _seeds = new("--seeds") { DefaultValueFactory = _ => 3 };
    private readonly Option<string?> _references = new("--references")
    {
        Description =
            "A CSV file whose rows start with a problem's name and its reference value. "
            + $"The records, and a {References.FileName} beside a problem file, are read in any case.",
    };
    private readonly Option<bool> _stopEarly = new("--stop-at-reference")
    {
        Description = "End a run of cblp once it meets the reference.",
    };
    private readonly Option<bool> _details = new("--details")
    {
        Description = "Also print each run's cover, the time of its first layout and its memory.",
    };
    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for table.md, heats.csv, and each problem's plot and best result.",
        DefaultValueFactory = _ => "artifacts/race",
    };

    private readonly Option<string[]> _baselines = new("--baseline")
    {
        HelpName = "NAME=COMMAND",
        Description =
            "A column for another program, on one core. It prints \"SECONDS VALUE\" lines; "
            + "the words {problem}, {seed}, {result} and {store} are filled in.",
    };

    public RaceCommand()
        : base("race", "Run cblp and other programs on the same problems, and verify every layout.")
    {
        Add(_problems);
        Array.ForEach<Option>([_cblp, _runs, _baselines, _seeds, _references, _stopEarly, _details, _out], Add);
        SetAction((parsed, _) => RunAsync(parsed));
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        Entrant[] entrants =
        [
            .. parsed.GetValue(_baselines)!.Select(Entrant.Baseline),
            .. parsed.GetValue(_runs)!.Select(limits => Entrant.Cblp(parsed.GetRequiredValue(_cblp), limits)),
        ];
        if (entrants.Length == 0)
            throw new FormatException("Give at least one --run or --baseline.");

        var folder = Directory.CreateDirectory(parsed.GetRequiredValue(_out)).FullName;
        string[] paths = [.. parsed.GetRequiredValue(_problems).SelectMany(given => FilesFor(given, folder))];
        string[] named = parsed.GetValue(_references) is { } file ? [file] : [];
        var references = References.Read([NamedProblems.RecordsPath, .. References.Beside(paths), .. named]);
        double? StopAt(string name) =>
            parsed.GetValue(_stopEarly) && references.TryGetValue(name, out var reference) ? reference : null;
        var heats =
            from path in paths
            let problem = ProblemReader.Read(path)
            from seed in Enumerable.Range(1, parsed.GetValue(_seeds))
            from entrant in entrants
            select new Heat(path, problem, entrant, seed, StopAt(problem.Name));
        var finishes = await Track.RunAsync([.. heats]);

        var table = RaceTable.Markdown(finishes, references);
        Console.WriteLine(parsed.GetValue(_details) ? $"{table}\n{RaceTable.Details(finishes)}" : table);
        File.WriteAllText($"{folder}/table.md", table);
        File.WriteAllLines($"{folder}/heats.csv", RaceTable.Csv(finishes));
        foreach (var problem in finishes.GroupBy(finish => finish.Heat.Path))
        {
            File.WriteAllText(
                $"{folder}/{Path.GetFileNameWithoutExtension(problem.Key)}.svg",
                ConvergencePlot.Svg([.. problem], references)
            );
        }

        foreach (
            var problem in finishes.Where(finish => finish.ResultText is not null).GroupBy(finish => finish.Heat.Path)
        )
        {
            var best = problem.MinBy(finish => finish.Loss)!;
            File.WriteAllText($"{folder}/{Path.GetFileNameWithoutExtension(problem.Key)}.result.json", best.ResultText);
        }

        return References.Judge(finishes, references);
    }

    private static string[] FilesFor(string given, string folder)
    {
        if (Path.Exists(given))
            return File.Exists(given) ? [given] : [.. Directory.GetFiles(given, "*.json").Order()];
        var file = Path.Combine(folder, $"{given}.json");
        File.WriteAllBytes(file, ProblemWriter.ToUtf8(NamedProblems.Build(given)));
        return [file];
    }
}
