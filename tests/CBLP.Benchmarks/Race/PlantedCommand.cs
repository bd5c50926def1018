using System.CommandLine;
using System.Text;
using CBLP.Formats.Json;
using CBLP.Rig.Planting;

namespace CBLP.Benchmarks.Race;

/// <summary>Whether the search is ever stuck: each problem is drawn around a valid layout, which is the value to meet.</summary>
internal sealed class PlantedCommand : Command
{
    /// <summary>A run that ends this share worse than the planted layout has failed.</summary>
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

    private readonly Option<bool> _shapes = new("--shapes")
    {
        Description = "Take turns among straight walls, right angles, the worth and the spacing.",
    };
    private readonly Option<int> _objects = new("--objects")
    {
        Description = "The most that are planted.",
        DefaultValueFactory = _ => 32,
    };
    private readonly Option<int?> _hardships = new("--hardships")
    {
        Description = "The sum of these flags for every seed, as a failed test gives it.",
    };
    private readonly Option<int?> _print = new("--print")
    {
        HelpName = "SEED",
        Description = "Solve nothing, but print this seed's problem file, and its planted value on standard error.",
    };

    public PlantedCommand()
        : base("planted", "Solve random mixes of all rules on one core each, until the planted layout is met.")
    {
        Array.ForEach<Option>([_cblp, _time, _first, _count, _out, _shapes, _objects, _hardships, _print], Add);
        SetAction(
            async (parsed, _) =>
                parsed.GetValue(_print) is { } seed ? Print(Draw(parsed, seed)) : await RunAsync(parsed)
        );
    }

    private static int Print(Planted planted)
    {
        Console.WriteLine(Encoding.UTF8.GetString(ProblemWriter.ToUtf8(planted.Problem)));
        Console.Error.WriteLine($"The planted layout has {planted.Problem.Aim.Name} {planted.Value:R}.");
        return 0;
    }

    private Planted Draw(ParseResult parsed, int seed)
    {
        var shape = parsed.GetValue(_shapes) ? Mixes.Shapes[seed % Mixes.Shapes.Length] : Hardships.None;
        var mix = Hardships.Module | Hardships.Crowded | Extras[seed % Extras.Length] | shape;
        var planted = Planted.From(
            (ulong)seed,
            parsed.GetValue(_objects),
            (Hardships?)parsed.GetValue(_hardships) ?? mix
        );
        return shape == Hardships.None
            ? planted
            : planted with
            {
                Problem = planted.Problem.Renamed($"shaped-{planted.Problem.Name}"),
            };
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var entrant = Entrant.Cblp(parsed.GetRequiredValue(_cblp), $"{parsed.GetValue(_time)}/1");
        var folder = Directory.CreateDirectory(parsed.GetRequiredValue(_out)).FullName;
        Dictionary<string, double> references = [];
        Heat HeatOf(int seed)
        {
            var planted = Draw(parsed, seed);
            var problem = planted.Problem;
            var path = Path.Combine(folder, $"{problem.Name}.json");
            File.WriteAllBytes(path, ProblemWriter.ToUtf8(problem));
            references[problem.Name] = planted.Value + (problem.Aim.IsMaximized ? 0 : Negligible);
            return new Heat(path, problem, entrant, Seed: 1, StopAt: references[problem.Name]);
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
            $"| {finishes.Length} | {unsolved} | {worse} | {RaceTable.Percent(solved.Select(Gap).DefaultIfEmpty(double.NaN).Max())} "
                + $"| {seconds[seconds.Length / 2]:F1} s | {seconds[^1]:F1} s |"
        );
        return References.Judge(finishes, references);
    }

    private static double Gap(Finish finish) => finish.GapTo(finish.Heat.StopAt!.Value);

    private static string Names(IEnumerable<Finish> finishes) =>
        string.Join(", ", finishes.Select(finish => finish.Heat.Problem.Name).DefaultIfEmpty("none"));
}
