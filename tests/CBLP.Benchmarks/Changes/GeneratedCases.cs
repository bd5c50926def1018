using CBLP.Benchmarks.Race;
using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Rig.Planting;
using CBLP.Solver.Numerics;

namespace CBLP.Benchmarks.Changes;

/// <summary>The cases that need no files.</summary>
internal sealed class GeneratedCases(Runs runs, int count)
{
    private const int MostObjects = 32;
    private const Hardships Module = Hardships.Module | Hardships.Crowded;

    /// <summary>A run that ends this share above the planted layout has failed.</summary>
    private const double Worse = 0.02;

    public Case PlantedChanges()
    {
        Hardships[] extras = [Hardships.None, Hardships.Heat, Hardships.Lopsided, Hardships.Grid, Hardships.ManyZones];
        return OfPlanted("planted changes under every rule", "no more cost than planted", allowed: 0, "change", seed =>
            Planted.From((ulong)seed, MostObjects, Module | extras[seed % extras.Length]).AsChange(new Rng((ulong)seed))
        );
    }

    public Case PlantedBuildable()
    {
        Hardships[] extras = [Hardships.Lopsided, Hardships.Grid, Hardships.Lopsided | Hardships.Grid];
        return OfPlanted(
            "planted modules with a grid, clear ground and masses off center",
            "within 2% of planted",
            Worse,
            "buildable",
            seed => Planted.From((ulong)seed, MostObjects, Module | extras[seed % extras.Length])
        );
    }

    /// <summary>The earlier layout is found first, for the narrowest cylinder.</summary>
    public async Task<Case> ManyPartsAsync(int shelves)
    {
        const int Parts = 5_000,
            Grown = 10,
            MostMoves = 100;
        var rng = new Rng((ulong)shelves);
        var objects = Enumerable
            .Range(1, Parts)
            .Select(number => new LayoutObject($"{number}", rng.Between(0.3, 1), rng.Between(1, 2), rng.Between(1, 10)))
            .ToArray();
        var heights = Enumerable.Repeat(2.0, shelves).ToArray();
        var balance = new Balance(toleranceX: 0.01, toleranceY: 0.01);
        var before = (
            await Track.RunAsync([
                runs.Solve(
                    new Problem(new Cylinder(heights), Objective.Radius, objects, balance, name: $"parts-{shelves}"),
                    "8s/2"
                ),
            ])
        )[0];
        var earlier = Path.Combine(runs.Folder, $"parts-{shelves}-result.json");
        await File.WriteAllTextAsync(earlier, before.ResultText);

        var grown = objects.Select(
            (item, index) => index < Grown ? new LayoutObject(item.Id, 1.2 * item.Radius, item.Height, item.Mass) : item
        );
        var after = new Problem(
            new Cylinder(heights, 1.03 * before.Value),
            Objective.Deviation,
            grown,
            balance,
            name: $"parts-{shelves}-grown"
        );
        return new Case(
            $"5,000 discs on {shelves} {(shelves == 1 ? "shelf" : "shelves")}, 3% to spare; "
                + "ten grow by a fifth; 30 s, one core",
            $"under {MostMoves} move",
            runs.WithEachSeed(runs.Change(after, earlier, "30s/1")),
            finishes =>
            {
                var worst = finishes.Max(finish => finish.Value);
                return ($"{worst} at worst of {finishes.Length}", worst < MostMoves);
            }
        );
    }

    private Case OfPlanted(string name, string target, double allowed, string prefix, Func<int, Planted> plant)
    {
        Heat HeatOf(int seed)
        {
            var (problem, layout) = plant(seed);
            return runs.Solve(
                problem.Renamed($"{prefix}-planted-{seed}"),
                "10s/1",
                stopAt: new MeasuredLayout(problem, layout).Value + 1e-14
            );
        }

        return new Case(
            $"{count} {name}; 10 s, one core",
            target,
            [.. Enumerable.Range(1, count).Select(HeatOf)],
            finishes =>
            {
                var misses = Array.FindAll(finishes, finish =>
                    !(finish.Value <= finish.Heat.StopAt * (1 + allowed + Limits.Slack))
                );
                static string Miss(Finish finish) =>
                    $"`{finish.Heat.Problem.Name}` "
                    + (
                        finish.Layout is null
                            ? $"is {finish.Status}"
                            : $"has {finish.Value:G4} for {finish.Heat.StopAt:G4}"
                    );
                return (
                    string.Join("; ", misses.Select(Miss).Prepend($"{finishes.Length - misses.Length} do")),
                    misses.Length == 0
                );
            }
        );
    }
}
