using System.CommandLine;
using CBLP.Benchmarks.Manual;
using CBLP.Benchmarks.Race;
using CBLP.Formats.Json;

namespace CBLP.Benchmarks.Shapes;

/// <summary>Straight walls and the choice of objects, against published values and beside CP-SAT.</summary>
internal sealed class ShapesCommand : Command
{
    private const string FolderVariable = "CBLP_SHAPE_CASES";

    /// <summary>References are rounded, so a value this near has met one.</summary>
    private const double Met = 1e-6;

    private readonly Argument<string?> _folder = new("FOLDER")
    {
        Description = $"Problem files and their {References.FileName}; {FolderVariable} by default.",
        DefaultValueFactory = _ => Environment.GetEnvironmentVariable(FolderVariable),
    };
    private readonly Option<string> _cblp = new("--cblp")
    {
        Description = "The published program.",
        DefaultValueFactory = _ => "artifacts/cblp/cblp",
    };
    private readonly Option<double> _seconds = new("--seconds") { DefaultValueFactory = _ => 30 };
    private readonly Option<int> _cores = new("--cores") { DefaultValueFactory = _ => 2 };
    private readonly Option<int> _seed = new("--seed") { DefaultValueFactory = _ => 1 };
    private readonly Option<string[]> _only = new("--only")
    {
        HelpName = "PATTERN",
        Description = "Only the files with such names, as in 'pallet-*'; may be repeated.",
        DefaultValueFactory = _ => ["*"],
    };
    private readonly Option<bool> _alone = new("--no-peer") { Description = "Do not run CP-SAT." };
    private readonly Option<int?> _workers = new("--peer-workers")
    {
        Description = "CP-SAT's workers, which share the cores; one for each core by default.",
    };
    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for heats.csv and the results of cblp.",
        DefaultValueFactory = _ => "artifacts/shapes",
    };

    public ShapesCommand()
        : base(
            "shapes",
            "Solve a folder's problems until each meets its reference, and race CP-SAT on those it can take."
        )
    {
        Add(_folder);
        Array.ForEach<Option>([_cblp, _seconds, _cores, _seed, _only, _alone, _workers, _out], Add);
        SetAction((parsed, _) => RunAsync(parsed));
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        if (parsed.GetValue(_folder) is not { } folder)
        {
            Console.Error.WriteLine($"Give the folder of the problems, or set {FolderVariable} to it.");
            return ManualCommand.NoProblems;
        }

        var references = References.Read([Path.Combine(folder, References.FileName)]);
        var (seconds, cores) = (parsed.GetValue(_seconds), parsed.GetValue(_cores));
        var cblp = Entrant.Cblp(parsed.GetRequiredValue(_cblp), $"{seconds}s/{cores}");
        Heat HeatOf(string path)
        {
            var problem = ProblemReader.Read(path);
            if (!references.TryGetValue(problem.Name, out var reference))
                throw new FormatException($"{path}: {References.FileName} has no value for \"{problem.Name}\".");
            return new Heat(path, problem, cblp, parsed.GetValue(_seed), reference * (1 + problem.Aim.Loss(Met)));
        }

        var paths = parsed.GetValue(_only)!.SelectMany(pattern => Directory.GetFiles(folder, $"{pattern}.json"));
        Heat[] heats = [.. paths.Distinct().Order().Select(HeatOf)];
        if (heats.Length == 0)
            throw new FormatException($"{folder} has no such problem files.");
        var peer = CpSatCommand.AsEntrant(seconds, cblp.Cores, parsed.GetValue(_workers) ?? cores);
        var raced = heats.Where(heat => !parsed.GetValue(_alone) && WholeBoxes.Of(heat.Problem) is not null);
        var finishes = await Track.RunAsync([.. heats, .. raced.Select(heat => heat with { Entrant = peer })]);
        var (ours, theirs) = (finishes[..heats.Length], finishes[heats.Length..]);

        Console.Write(ShapesTable.AgainstReferences(ours, references));
        if (theirs.Length > 0)
            Console.Write($"\n{ShapesTable.BesidePeer(ours, theirs, references)}");
        var results = Directory.CreateDirectory(parsed.GetRequiredValue(_out)).FullName;
        File.WriteAllLines($"{results}/heats.csv", RaceTable.Csv(finishes));
        foreach (var finish in ours.Where(finish => finish.ResultText is not null))
        {
            File.WriteAllText(
                $"{results}/{Path.GetFileNameWithoutExtension(finish.Heat.Path)}.result.json",
                finish.ResultText
            );
        }
        return References.Judge(finishes, references);
    }
}
