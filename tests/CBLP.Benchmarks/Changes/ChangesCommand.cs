using System.CommandLine;
using CBLP.Benchmarks.Race;

namespace CBLP.Benchmarks.Changes;

/// <summary>Least change, layouts that can be built, and explanations, each against its target.</summary>
internal sealed class ChangesCommand : Command
{
    private const string FolderVariable = "CBLP_CHANGE_CASES";

    private readonly Option<string> _cblp = new("--cblp")
    {
        Description = "The published program.",
        DefaultValueFactory = _ => "artifacts/cblp/cblp",
    };

    private readonly Option<string?> _cases = new("--cases")
    {
        Description =
            $"A folder with the satellite, its changes and its conflicts; {FolderVariable} by default. "
            + "Without one, only generated cases run.",
        DefaultValueFactory = _ => Environment.GetEnvironmentVariable(FolderVariable),
    };

    private readonly Option<int> _planted = new("--planted")
    {
        Description = "How many of each kind.",
        DefaultValueFactory = _ => 40,
    };
    private readonly Option<int> _seeds = new("--seeds")
    {
        Description = "For each change that is not planted, and for the grid.",
        DefaultValueFactory = _ => 2,
    };
    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for the problems.",
        DefaultValueFactory = _ => "artifacts/changes",
    };

    public ChangesCommand()
        : base("changes", "Change designs, put them on grids and explain conflicts, and compare each with its target.")
    {
        Array.ForEach<Option>([_cblp, _cases, _planted, _seeds, _out], Add);
        SetAction((parsed, _) => RunAsync(parsed));
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var runs = new Runs(
            parsed.GetRequiredValue(_cblp),
            Directory.CreateDirectory(parsed.GetRequiredValue(_out)).FullName,
            parsed.GetValue(_seeds)
        );
        var generated = new GeneratedCases(runs, parsed.GetValue(_planted));
        Case[] cases =
        [
            .. parsed.GetValue(_cases) is { } folder ? new FileCases(runs, folder).All() : [],
            await generated.ManyPartsAsync(shelves: 1),
            await generated.ManyPartsAsync(shelves: 4),
            generated.PlantedChanges(),
            generated.PlantedBuildable(),
        ];
        var finishes = (await Track.RunAsync([.. cases.SelectMany(row => row.Heats)])).ToDictionary(finish =>
            finish.Heat
        );

        Console.WriteLine("| Case | Target | Reached | Met | Longest run |");
        Console.WriteLine("| --- | --- | --- | --- | --: |");
        foreach (var (name, target, heats, judge) in cases)
        {
            var own = Array.ConvertAll(heats, heat => finishes[heat]);
            var (reached, isMet) = judge(own);
            Console.WriteLine(
                $"| {name} | {target} | {reached} | {(isMet ? "yes" : "**no**")} "
                    + $"| {own.Max(finish => finish.Seconds):F1} s |"
            );
        }

        return finishes.Values.Any(finish => finish.HasFailed) ? 1 : 0;
    }
}
