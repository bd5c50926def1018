using System.CommandLine;
using CBLP.Formats.Json;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Benchmarks.Race;

/// <summary>What a rule costs that can hardly bind: each problem is raced against its twin without the rule.</summary>
internal sealed class IdleRulesCommand : Command
{
    private static readonly Suite Idle = new(
        Shelves: 4,
        Sizes: [80, 400, 4_000],
        [
            ("A hub of 0.01", (bare, _) => bare with { HubRadius = 0.01 }),
            ("zz within 1e20", (bare, _) => bare with { InertiaLimits = new InertiaLimits(zz: 1e20) }),
            ("A pin where the free run put it", (bare, free) => bare with { Pin = (free.X[0], free.Y[0]) }),
        ]
    );

    private static readonly Suite Small = new(
        Shelves: 1,
        Sizes: [2_500, 12_000],
        [
            ("A zone of radius 0.05", (bare, _) => bare with { Zones = [KeepOutZone.Round(7, 3, 0.05)] }),
            ("A distance of 10 to 12", (bare, _) => bare with { Distances = [new("1", "2", 10, 12)] }),
            ("One disc as a box", (bare, _) => bare with { HasBox = true }),
        ]
    );

    private readonly Option<string> _cblp = new("--cblp")
    {
        Description = "The published program.",
        DefaultValueFactory = _ => "artifacts/cblp/cblp",
    };
    private readonly Option<bool> _large = new("--large")
    {
        Description = "One small zone, distance or box on a large shelf.",
    };
    private readonly Option<string> _time = new("--time") { DefaultValueFactory = _ => "15s" };
    private readonly Option<int> _seeds = new("--seeds") { DefaultValueFactory = _ => 2 };

    public IdleRulesCommand()
        : base("idle-rules", "Measure how much wider a rule that can hardly bind makes the layout.")
    {
        Array.ForEach<Option>([_cblp, _large, _time, _seeds], Add);
        SetAction((parsed, _) => RunAsync(parsed));
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var entrant = Entrant.Cblp(parsed.GetRequiredValue(_cblp), $"{parsed.GetValue(_time)}/1");
        var (shelves, sizes, rules) = parsed.GetValue(_large) ? Small : Idle;
        var folder = Directory.CreateTempSubdirectory("cblp-idle-");
        Heat HeatOf(UniformProblem uniform, string name, int seed)
        {
            var problem = uniform.Build(name);
            var path = Path.Combine(folder.FullName, $"{Guid.NewGuid()}.json");
            File.WriteAllBytes(path, ProblemWriter.ToUtf8(problem));
            return new Heat(path, problem, entrant, seed);
        }

        var seeds = Enumerable.Range(1, parsed.GetValue(_seeds));
        var free = await Track.RunAsync([
            .. from size in sizes from seed in seeds select HeatOf(new UniformProblem(size, shelves), "No rule", seed),
        ]);
        var pairs = (from rule in rules from bare in free select (Rule: rule, Bare: bare)).ToArray();
        var twins = await Track.RunAsync([
            .. from pair in pairs
            let bare = new UniformProblem(pair.Bare.Heat.Problem.Objects.Length, shelves)
            select HeatOf(pair.Rule.Add(bare, pair.Bare.Layout!), pair.Rule.Name, pair.Bare.Heat.Seed),
        ]);
        folder.Delete(recursive: true);

        var costs = twins
            .Zip(pairs, (twin, pair) => (twin.Heat.Problem, Cost: twin.Value / pair.Bare.Value - 1))
            .ToArray();
        Console.WriteLine($"| Rule | {string.Join(" | ", sizes.Select(size => $"{size:N0} objects"))} |");
        Console.WriteLine($"| --- |{string.Concat(sizes.Select(_ => " --: |"))}");
        foreach (var rule in costs.GroupBy(run => run.Problem.Name))
        {
            var means = rule.GroupBy(run => run.Problem.Objects.Length)
                .Select(size => RaceTable.Percent(size.Average(run => run.Cost)));
            Console.WriteLine($"| {rule.Key} | {string.Join(" | ", means)} |");
        }

        Console.WriteLine(
            $"\nMean {RaceTable.Percent(costs.Average(run => run.Cost))}, "
                + $"worst run {RaceTable.Percent(costs.Max(run => run.Cost))}"
        );
        return costs.All(run => double.IsFinite(run.Cost)) ? 0 : 1;
    }

    /// <summary>Each rule makes a twin, given the layout of the problem without it.</summary>
    private sealed record Suite(
        int Shelves,
        int[] Sizes,
        (string Name, Func<UniformProblem, Layout, UniformProblem> Add)[] Rules
    );
}
