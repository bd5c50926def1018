using System.CommandLine;
using CBLP.Formats.Json;
using CBLP.Model;
using CBLP.Rig.Planting;

namespace CBLP.Benchmarks.Race;

/// <summary>Whether the search is ever stuck: each problem is drawn around a valid layout, which is the value to meet.</summary>
internal sealed class PlantedCommand : Command
{
    private const int MostObjects = 32;

    /// <summary>A run that ends this share above the planted layout has failed.</summary>
    private const double Worse = 0.02;

    /// <summary>A deviation of 0 is met by any under this.</summary>
    private const double Negligible = 1e-14;

    /// <summary>The seeds take turns among these, each on top of a crowded module.</summary>
    private static readonly Hardships[] Extras =
    [
        Hardships.None,
        Hardships.Heat,
        Hardships.OffAxis,
        Hardships.ManyZones,
        Hardships.Slender,
    ];

    private readonly Option<string> _cblp = new("--cblp")
    {
        Description = "The published program.",
        DefaultValueFactory = _ => "artifacts/cblp/cblp",
    };
    private readonly Option<string> _time = new("--time") { DefaultValueFactory = _ => "8s" };
    private readonly Option<int> _first = new("--first-seed") { DefaultValueFactory = _ => 1 };
    private readonly Option<int> _count = new("--count") { DefaultValueFactory = _ => 200 };
    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for the problems.",
        DefaultValueFactory = _ => "artifacts/planted",
    };

    public PlantedCommand()
        : base("planted", "Solve random mixes of all rules on one core each, until the planted layout is met.")
    {
        Array.ForEach<Option>([_cblp, _time, _first, _count, _out], Add);
        SetAction((parsed, _) => RunAsync(parsed));
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var entrant = Entrant.Cblp(parsed.GetRequiredValue(_cblp), $"{parsed.GetValue(_time)}/1");
        var folder = Directory.CreateDirectory(parsed.GetRequiredValue(_out)).FullName;
        Heat HeatOf(int seed)
        {
            var hardships = Hardships.Module | Hardships.Crowded | Extras[seed % Extras.Length];
            var (problem, layout) = Planted.From((ulong)seed, MostObjects, hardships);
            var path = Path.Combine(folder, $"{problem.Name}.json");
            File.WriteAllBytes(path, ProblemWriter.ToUtf8(problem));
            var planted = new MeasuredLayout(problem, layout).Value;
            return new Heat(path, problem, entrant, Seed: 1, StopAt: planted + Negligible);
        }

        var finishes = await Track.RunAsync([
            .. Enumerable.Range(parsed.GetValue(_first), parsed.GetValue(_count)).Select(HeatOf),
        ]);
        var solved = Array.FindAll(finishes, finish => finish.Layout is not null);
        var unsolved = Names(finishes.Except(solved));
        var worse = Names(solved.Where(finish => Gap(finish) > Worse));
        var seconds = finishes.Select(finish => finish.Seconds).Order().ToArray();

        Console.WriteLine(
            "| Problems | With no layout | Over 2% worse than planted | Worst layout | Median time | Longest time |"
        );
        Console.WriteLine("| --: | --- | --- | --: | --: | --: |");
        Console.WriteLine(
            $"| {finishes.Length} | {unsolved} | {worse} | {RaceTable.Percent(solved.Max(Gap))} "
                + $"| {seconds[seconds.Length / 2]:F1} s | {seconds[^1]:F1} s |"
        );
        return finishes.Any(finish => finish.Status is "invalid" or "failed") ? 1 : 0;
    }

    private static double Gap(Finish finish) => finish.Value / finish.Heat.StopAt - 1;

    private static string Names(IEnumerable<Finish> finishes) =>
        string.Join(", ", finishes.Select(finish => finish.Heat.Problem.Name).DefaultIfEmpty("none"));
}
