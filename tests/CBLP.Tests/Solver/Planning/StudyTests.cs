using CBLP.Formats.Files;
using CBLP.Solver;

namespace CBLP.Tests.Solver.Planning;

public sealed class StudyTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private static SolveOptions Units(long units, int alternatives = 1) =>
        new()
        {
            Units = units,
            Threads = 1,
            Seed = 1,
            Alternatives = alternatives,
        };

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_looser_case_is_never_worse_although_each_has_too_little_work_to_be_sure_alone()
    {
        var study = Variations.Vary(
            Problems.Stack(objects: 18, shelves: 2),
            ("clearance.objects", ["0.0002", "0", "0.0003", "0.0001"])
        );

        var result = await LayoutSolver.StudyAsync(study, Units(3));

        double[] values =
        [
            .. result.Cases.OrderBy(found => found.Problem.Clearance.Objects).Select(found => found.ValidValue()),
        ];
        Assert.Equal(values.Order(), values);
    }

    [Fact]
    public async Task A_case_with_no_layout_holds_no_other_up_and_the_whole_is_written_and_read_again()
    {
        var study = Variations.Vary(Problems.Circles(1, 1), ("container.radius", ["1.5", "3"]));

        var result = await LayoutSolver.StudyAsync(study, Units(6));
        Array.ForEach(["s.json", "s.csv", "s.html"], name => ResultFile.Write(_scratch[name], result));

        Assert.Equal(
            [ResultStatus.Infeasible, ResultStatus.Optimal],
            ResultFile.Read(_scratch["s.json"]).Cases.Select(found => found.Status)
        );
        Assert.Equal(2, ResultFile.Read(_scratch["s.json#2"]).Best!.Value, 1e-6);
        Assert.Matches(
            @"^container.radius,status,value,.*\s+1.5,infeasible,,.*\s+3,optimal,(2|1.9)",
            File.ReadAllText(_scratch["s.csv"])
        );
        Assert.Contains("#2: container.radius = 3", File.ReadAllText(_scratch["s.html"]));
        Assert.Contains(
            "from 1 to 2",
            Assert.Throws<BadFileException>(() => ResultFile.Read(_scratch["s.json#3"])).Message
        );
    }

    [Fact]
    public async Task Alternatives_are_valid_ranked_and_of_other_partitions()
    {
        var result = await LayoutSolver.SolveAsync(Problems.Stack(objects: 14, shelves: 3), Units(12, alternatives: 3));
        ResultFile.Write(_scratch["r.json"], result);

        double[] values = [.. result.Variants.Select(found => found.ValidValue())];
        Assert.Equal(values.Order(), values);
        Assert.Equal(3, result.Variants.Select(found => found.Best!.Layout.Partition).Distinct().Count());
        Assert.Equal(values[2], ResultFile.Read(_scratch["r.json#3"]).Best!.Value, 1e-12);
    }

    [Fact]
    public async Task Three_equal_discs_have_no_alternative()
    {
        var result = await LayoutSolver.SolveAsync(Problems.Circles(1, 1, 1), Units(8, alternatives: 3));
        Assert.Equal(1 + 2 / Math.Sqrt(3), result.ValidValue(), 1e-4);
        Assert.Empty(result.Alternatives);
    }

    [Fact]
    public void No_turn_mirror_or_swap_of_equal_objects_makes_a_layout_another()
    {
        var problem = Problems.Circles(1, 1, 2, 3);
        Likeness Of(params (double X, double Y)[] places) =>
            new(new MeasuredLayout(problem, problem.Place("1,2,3,4", places)));
        var row = Of((-6, 0), (-4, 0), (-1, 0), (4, 0));

        Assert.False(row.Differs(Of((0, 4), (0, 6), (0, 1), (0, -4))));
        Assert.True(row.Differs(Of((-6, 0), (6, 0), (-3, 0), (2, 0))));
    }
}
