using Akka.Actor;
using CBLP.Cluster.Board;
using CBLP.Cluster.Jobs;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Nodes;
using CBLP.Cluster.Wire;
using CBLP.Formats.Files;
using CBLP.Formats.Json;
using CBLP.Node.Operations;
using CBLP.Node.Palettes;
using CBLP.Node.Uploads;
using CBLP.Solver;

namespace CBLP.Tests.Cluster;

/// <summary>Jobs in which more is better, and objects are left out.</summary>
public sealed class WorthJobTests : ActorTest
{
    private static readonly JobSpec Spec = new(Hold.Problem, null, Seed: 5);

    private static readonly JobState Advanced = JobState.Apply(
        JobState.Apply(null, new JobCreated(Spec)),
        new JobAdvanced(Hold.Layout, Hold.Result.Proof, 1, 1)
    );

    [Fact]
    public void The_store_keeps_the_layout_that_is_worth_more_and_gives_it_back()
    {
        var poorer = new Layout(new Partition([0, 1], 2), [0, 0], [0, 0]) { LeftOut = [0, 2, 3] };
        var actor = Open(out _);
        double? Offer(Layout layout)
        {
            actor.Tell(new BestSoFar.Offer(new JobAdvanced(layout, Hold.Result.Proof, 1, 1)), TestActor);
            return ExpectMsg<JobState>().Checkpoint.Incumbent?.Value;
        }
        Assert.Equal((4, 8.5, 8.5), (Offer(poorer), Offer(Hold.Layout), Offer(poorer)));

        Watch(actor);
        Sys.Stop(actor);
        ExpectTerminated(actor);
        Open(out var recovered);
        var result = recovered.ToResult(null);
        Assert.Empty(ProblemDifferences.Between(result.Problem, Hold.Problem));
        Assert.Equal(["barrel", "beam"], result.Best!.LeftOut.Select(item => item.Id));
        Assert.Equal(10, result.UpperBound);
    }

    [Theory]
    [InlineData(8, true)]
    [InlineData(8.5, true)]
    [InlineData(9, false)]
    public void It_stops_once_its_value_is_high_enough(double stopAt, bool stops)
    {
        var record = RecordAfter(new JobLimits(null, Units: 99, stopAt));
        Assert.Equal((stops, stops), (record.Limits.AreMetBy(Advanced.Checkpoint), record.Phase == JobPhase.Finished));
    }

    [Fact]
    public void The_console_shows_the_stored_upper_bound_in_place_of_the_lower()
    {
        var record = BookCodec.Decode(BookCodec.Encode(RecordAfter(new JobLimits(null, 1, null))));
        var rows = JobPalette.Details(JobViews.Of(record, null, DateTimeOffset.Now)).Rows!;
        Assert.Equal(
            ["Upper bound", 10.0],
            Assert.Single(rows, row => $"{row[0]}".EndsWith("bound", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("box", "objective, container.shape, objects[].worth, objects[].required;")]
    [InlineData("prism", "objective, container.shape;")]
    [InlineData("corners", "container.shape;")]
    public void An_older_node_is_not_given_it_and_the_refusal_names_the_keys(string sample, string keys)
    {
        var spec = new JobSpec(ProblemReader.Read(Problems.FixturePath($"problem-1-{sample}.json")), null, 1);
        Assert.Contains($"has under {keys}", Upgrades.Refusal(spec, new("old:1", [], Revisions.Boxes))!.Cause);
        Assert.Equal("job-created-3", new WireSerializer((ExtendedActorSystem)Sys).Manifest(new JobCreated(spec)));
        Assert.Empty(ProblemDifferences.Between(spec.Problem, JobCodec.Decode(JobCodec.Encode(spec)).Problem));
    }

    [Fact]
    public void The_api_refuses_a_partition()
    {
        var problem = System.Text.Json.JsonElement.Parse(ProblemWriter.ToUtf8(Hold.Problem));
        var refused = Assert.Throws<RefusedException>(() =>
            Submissions.Checked("j", new Submission(problem, Partition: "1,2|3,4,5"))
        );
        Assert.StartsWith("partition: does not go with the objective \"worth\"", refused.Message);
    }

    [Theory]
    [InlineData("objects[can].worth", "2")]
    [InlineData("objects[can].required", "true")]
    public void Another_worth_is_a_change_of_the_object(string key, string value)
    {
        var changed = new Result(Variations.Set(Hold.Problem, key, value), null, Proof.Trivial, 1);
        Assert.Contains("Changed: \"can\"", new JobChanges(Hold.Result, changed).List());
    }

    private static JobRecord RecordAfter(JobLimits limits) =>
        new JobRecord("j", "hold", "print", DateTimeOffset.Now, Strategy.Search, limits).AfterAttempt(
            DateTimeOffset.Now,
            JobStanding.Of(Advanced.Checkpoint),
            null,
            failed: false
        );

    private IActorRef Open(out JobState state)
    {
        var actor = Sys.ActorOf(BestSoFar.Props("test"));
        actor.Tell(new BestSoFar.Open(Spec), TestActor);
        state = ExpectMsg<JobState>();
        return actor;
    }
}
