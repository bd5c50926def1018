using System.Text;
using System.Text.Json.Nodes;
using CBLP.Formats;
using CBLP.Formats.Files;
using CBLP.Formats.Json;
using CBLP.Solver;
using CBLP.Solver.Explaining;

namespace CBLP.Tests.Formats;

/// <summary>Layouts that leave objects out, in the verifier, in results and in exported tables.</summary>
public sealed class LeftOutTests
{
    [Fact]
    public void Only_the_placed_objects_count_and_a_distance_to_another_binds_nothing()
    {
        var best = Verifier.Accept(Hold.Problem, Hold.Layout)!;
        Assert.Equal((8.5, (2 * -2 + 1) / 4.0), (best.Value, best.CenterOfMass.X));
        Assert.Equal(["barrel", "beam"], best.LeftOut.Select(item => item.Id));
    }

    [Theory]
    [InlineData(new[] { 0, 1 }, "drum is left out, but has to be placed")]
    [InlineData(new[] { 2, 0 }, "another number of objects")]
    [InlineData(new[] { 0, 5 }, "another number of objects")]
    [InlineData(new[] { 0 }, "another number of objects")]
    public void The_verifier_refuses_what_may_not_be_left_out(int[] leftOut, string message) =>
        Assert.Contains(
            message,
            Assert.Single(Verifier.Check(Hold.Problem, Hold.Layout.Leaving([.. leftOut]))).Message
        );

    [Fact]
    public void A_result_lists_them_and_numbers_its_partition_by_the_whole_list()
    {
        var file = Written();
        Assert.Equal("""["barrel","beam"]""", file["leftOut"]!.ToJsonString());
        Assert.Equal(("2,4|5", 10), ((string)file["partition"]!, (double)file["upperBound"]!));
        Assert.Empty(Faults(file));

        var read = ResultFile.ReadFrom(new MemoryStream(Encoding.UTF8.GetBytes(file.ToJsonString())), "r.json");
        Assert.Equal((8.5, 10, ResultStatus.Feasible), (read.Best!.Value, read.UpperBound, read.Status));
        Assert.Equal([0, 2], read.Best.Layout.LeftOut.ToArray());
    }

    [Theory]
    [InlineData("upperBound", "8", "the upper bound 8 is under the value 8.5")]
    [InlineData("value", "9", "the value is stated as 9, but the placements give 8.5")]
    [InlineData("leftOut", "['barrel']", "beam is neither placed nor listed in leftOut")]
    [InlineData("leftOut", "['barrel', 'beam', 'can']", "leftOut lists can, which is placed")]
    [InlineData("partition", "'1,2|3'", "the partition is not that of the placements")]
    public void A_false_figure_is_stale(string key, string value, string message)
    {
        var file = Written();
        file[key] = JsonNode.Parse(ProblemText.Quoted(value));
        var fault = Assert.Single(Faults(file));
        Assert.StartsWith(message, fault.Message);
        Assert.True(fault.IsStale);
    }

    [Fact]
    public void An_object_may_be_taken_out_by_hand_unless_it_is_required()
    {
        static Result Without(int placement)
        {
            var file = Written();
            file["placements"]!.AsArray().RemoveAt(placement);
            return ResultReader
                .ReadEdited(new InputFile("r.json", Encoding.UTF8.GetBytes(file.ToJsonString())), Hold.Problem)
                .Result;
        }
        Assert.Equal((4, 10), (Without(1).Best!.Value, Without(1).UpperBound));
        Assert.EndsWith(
            "drum is required, but is not placed",
            Assert.Throws<BadInputException>(() => Without(0)).Message
        );
    }

    [Fact]
    public void A_result_with_no_placements_is_not_valid()
    {
        var problem = Hold.Problem.WithOnly([Hold.Problem.Objects[4]]);
        Assert.Equal("no object is placed", Assert.Single(new ClaimedResult([], 0, 0).Check(problem)).Message);
    }

    /// <summary>A unit disc at x = 2 needs a length of 6, and the limit is 8.</summary>
    [Theory]
    [InlineData(5.9, "the value is stated as 5.9, but the placements give 6")]
    [InlineData(7, null)]
    [InlineData(8.1, "the length 8.1 is over its limit of 8")]
    public void A_stated_length_may_be_roomy_up_to_its_limit(double stated, string? message)
    {
        var problem = new Problem(new Box([1], 8, 30), Objective.Length, Problems.Objects((1, 1, 1)));
        var claimed = new ClaimedResult([new("A", 1, new(2, 0, 0.5))], stated, null);
        Assert.Equal(message, claimed.Check(problem).SingleOrDefault()?.Message);
    }

    [Fact]
    public void The_exported_table_has_them_last_and_reads_back_with_their_worth()
    {
        using var scratch = new Scratch();
        var lines = File.ReadAllLines(scratch.Export("hold.csv", Hold.Result));
        Assert.EndsWith(",worth,required,placed", lines[0]);
        Assert.EndsWith(",3,yes,yes", lines[1]);
        Assert.Equal(["barrel,,,,,5,1,9,floor,,,,,100,no,no", "beam,,,,,,1,1,floor,9,1,,,50,no,no"], lines[4..]);

        var read = Tables.TypedTable.ReadFile(scratch["hold.csv"], "--box 6x2 --shelves 2,2 --objective worth");
        Assert.Equal([3, 4.5, 1, 100, 50], read.Problem!.Objects.Select(item => item.Worth));
    }

    [Fact]
    public void A_study_has_the_upper_bound_and_the_counts()
    {
        using var scratch = new Scratch();
        var study = new Result(Hold.Problem, Hold.Result.Best, Proof.Trivial, 1)
        {
            Study = new Study(["container.length"], [new(["6"], Hold.Problem)]),
            Cases = [Hold.Result],
        };
        var lines = File.ReadAllLines(scratch.Export("study.csv", study));
        Assert.EndsWith(",reason,upperBound,placed,leftOut", lines[0]);
        Assert.EndsWith(",,10,3,2", lines[1]);
    }

    [Fact]
    public async Task A_partition_is_refused()
    {
        const string Cause = "does not go with the objective \"worth\"";
        Assert.StartsWith(
            Cause,
            Assert.Throws<FormatException>(() => Partition.Parse("1,2|3,4,5", Hold.Problem)).Message
        );
        var options = new SolveOptions { Partition = new([0, 0, 1, 1, 1], 2) };
        Assert.Contains(
            Cause,
            (await Assert.ThrowsAsync<ArgumentException>(() => LayoutSolver.SolveAsync(Hold.Problem, options))).Message
        );
    }

    [Theory]
    [InlineData("container.length", "5", "container.length", "6")]
    [InlineData("container.width", "1.5", "container.width", "2")]
    [InlineData("objects[crate].position", "{'x': 0, 'y': 0}", "objects[3].position", "{'x':1,'y':0}")]
    [InlineData("objects[can].shelves", "[1]", "objects[4].shelves", "[1,2]")]
    [InlineData("distances[1].min", "4", "distances[1]", "{'between':['drum','crate'],'min':3}")]
    public void A_conflict_names_and_eases_a_rule_by_its_place_in_the_whole_problem(
        string key,
        string value,
        string path,
        string eased
    )
    {
        var problem = Variations.Set(Hold.Problem, key, ProblemText.Quoted(value));
        var id = Verifier.Check(problem, Hold.Layout).First().Id;
        var explanation = new Explanation(
            isProved: false,
            [Easing.For(problem, id, Hold.Layout).ToRuleAtFault(problem)],
            []
        );
        var conflict = Written(new Result(problem, null, Proof.Trivial, 1).With(explanation: explanation))["conflict"]![
            0
        ]!;
        Assert.Equal((path, ProblemText.Quoted(eased)), ((string)conflict["rule"]!, conflict["eased"]!.ToJsonString()));
        Assert.Equal(5, conflict["result"]!["problem"]!["objects"]!.AsArray().Count);
    }

    [Fact]
    public void A_least_change_keeps_them_out()
    {
        var change = Hold.Problem.WithLeastChangeFrom(Hold.Result.Best!.Placements);
        Assert.Equal(["drum", "crate", "can"], change.Objects.Select(item => item.Id));
        Assert.Equal(0, Design.OfFormerPlaces(change)!.AsItIs(change)!.Value);
    }

    private static JsonNode Written(Result? result = null)
    {
        using var stream = new MemoryStream();
        ResultWriter.Write(stream, result ?? Hold.Result, TimeSpan.Zero);
        return JsonNode.Parse(stream.ToArray())!;
    }

    private static Violation[] Faults(JsonNode file)
    {
        var claimed = ResultReader.Parse(file.ToJsonString(), "r.json")!;
        return [.. claimed.Check(Hold.Problem), .. claimed.FalseFigures(Hold.Problem)];
    }
}
