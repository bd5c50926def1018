using System.Text.Json.Nodes;
using CBLP.Benchmarks.Race;
using CBLP.Formats.Files;
using CBLP.Formats.Json;
using CBLP.Model;

namespace CBLP.Benchmarks.Changes;

/// <summary>
/// The cases of a folder with a small satellite, planted changes and conflicts. It is not part of the repository.
/// </summary>
internal sealed class FileCases(Runs runs, string folder)
{
    /// <summary>What was made impossible in each.</summary>
    private static readonly (string Name, string[] AtFault)[] Conflicts =
    [
        ("triangle", ["distances[0]", "distances[16]", "distances[17]"]),
        ("inertia", ["inertiaLimits.zz"]),
        ("height", ["balance.tolerance.z", "container.maxLoads[0]"]),
        ("mass-order", ["massOrder", "balance.tolerance.z"]),
        ("far-target", ["balance.tolerance.x"]),
    ];

    /// <summary>The best diameter that was known for <c>conflict-room</c>, whose file asks for 200.</summary>
    private const double KnownDiameter = 201.51;

    public IEnumerable<Case> All()
    {
        var revised = ProblemReader.Read(In("smallsat-revised")).Renamed("smallsat-revised");
        yield return Moves(
            "The satellite's revision; 20 s, two cores",
            runs.Change(revised, In("smallsat.result"), "20s/2"),
            "smallsat-change"
        );
        foreach (var name in Enumerable.Range(1, 6).Select(number => $"change-{number}"))
            yield return Moves($"`{name}`; 10 s, one core", runs.Solve(ProblemReader.Read(In(name)), "10s/1"), name);
        foreach (var (name, atFault) in Conflicts)
            yield return Conflict(name, atFault);
        yield return Room("`conflict-room`", In("conflict-room"));
        yield return Room("`conflict-room` with a diameter of 196", Narrowed(196));
        yield return Buildable();
    }

    private static string[] Named(Finish finish) =>
        [
            .. JsonNode.Parse(finish.ResultText ?? "{}")!["conflict"]?.AsArray().Select(entry => $"{entry!["rule"]}")
                ?? [],
        ];

    private static string Listed(Finish finish) =>
        $"{string.Join(", ", Named(finish).Select(rule => $"`{rule}`"))}; "
        + $"{(finish.Status == "infeasible" ? "proved" : "not proved")}";

    private string In(string name) => Path.Combine(folder, $"{name}.json");

    private Case Moves(string name, Heat heat, string planted)
    {
        var most = ResultReader.Read(In($"{planted}.planted"))!.Value;
        return new Case(name, $"at most {most} move", runs.WithEachSeed(heat), finishes =>
        {
            var worst = finishes.Max(finish => finish.Value);
            return (
                $"{worst} at worst; {finishes.Count(finish => finish.Status == "optimal")} of {finishes.Length} proved",
                worst <= most
            );
        });
    }

    private Case Conflict(string name, string[] atFault) =>
        new(
            $"`conflict-{name}`; 30 s, one core",
            "the rules at fault, and one more at most",
            [runs.Explain(In($"conflict-{name}"), "30s")],
            finishes =>
                (
                    Listed(finishes[0]),
                    !atFault.Except(Named(finishes[0])).Any() && Named(finishes[0]).Except(atFault).Count() <= 1
                )
        );

    private string Narrowed(double diameter)
    {
        var (problem, path) = (
            JsonNode.Parse(File.ReadAllText(In("conflict-room")))!,
            Path.Combine(runs.Folder, "conflict-narrower.json")
        );
        problem["container"]!["diameter"] = diameter;
        File.WriteAllText(path, problem.ToJsonString());
        return path;
    }

    private Case Room(string name, string path) =>
        new(
            $"{name}; 30 s, one core",
            $"a diameter within 3% of {KnownDiameter}",
            [runs.Explain(path, "30s")],
            finishes =>
            {
                if (finishes[0].Layout is not null)
                    return ($"it fits after all, in {2 * finishes[0].Value:F2}", true);

                var size = JsonNode.Parse(finishes[0].ResultText!)!["conflict"]!
                    .AsArray()
                    .FirstOrDefault(entry => $"{entry!["rule"]}" == "container.diameter");
                var advised = (double?)size?["eased"];
                return (
                    $"{advised}; {Listed(finishes[0])}",
                    advised <= 1.03 * KnownDiameter && Named(finishes[0]).Length <= 2
                );
            }
        );

    private Case Buildable()
    {
        var approved = ResultFile.Read(In("smallsat.result"));
        var third = approved.Problem.Objects.Where(item => item.IsBox).Where((_, index) => index % 3 == 0).ToHashSet();
        var problem = approved
            .Problem.WithObjects([
                .. approved.Problem.Objects.Select(item =>
                    third.Contains(item) ? item with { KeepClear = new(front: 15) } : item
                ),
            ])
            .With(OnGrid.Pitch, 5)
            .Renamed("smallsat-grid");
        return new Case(
            "The satellite on a 5 mm grid, with 15 mm clear before every third box; 30 s, one core",
            "inertia within 6% of the approved",
            runs.WithEachSeed(runs.Solve(problem, "30s/1")),
            finishes =>
            {
                var worst = finishes.Max(finish => finish.Value) / approved.Best!.Value - 1;
                return ($"{RaceTable.Percent(worst)} at worst of {finishes.Length}", worst <= 0.06);
            }
        );
    }
}
