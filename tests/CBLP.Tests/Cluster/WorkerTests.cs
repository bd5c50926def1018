using Akka.Actor;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Workers;
using CBLP.Solver.Work;

namespace CBLP.Tests.Cluster;

public sealed class WorkerTests : ActorTest
{
    private static readonly JobSpec Spec = new(Problems.Circles(1, 1), null, Seed: 5);

    private readonly IActorRef _workers;

    public WorkerTests() => _workers = Sys.ActorOf(LocalWorkers.Props(new Workbench(Solving.NoIpopt)));

    [Fact]
    public void A_problem_is_asked_for_once_by_all_the_workers_of_a_process()
    {
        string[] names = ["a", "b", "c"];
        foreach (var name in names)
            _workers.Tell(new RunUnit(name, "job", new OpeningUnit(1)), TestActor);
        _workers.Tell(new DescribeJob(ExpectMsg<NeedJob>().Worker, "job", Spec));
        Assert.Equal(names, names.Select(_ => ExpectMsg<UnitDone>().Worker).Order());
    }

    [Fact]
    public void A_job_that_never_sends_its_problem_holds_up_no_other()
    {
        _workers.Tell(new RunUnit("a", "gone", new OpeningUnit(1)), CreateTestProbe());
        _workers.Tell(new RunUnit("a", "job", new OpeningUnit(1)), TestActor);
        _workers.Tell(new DescribeJob(ExpectMsg<NeedJob>().Worker, "job", Spec));
        Assert.Equal("job", ExpectMsg<UnitDone>().JobKey);
    }

    [Fact]
    public void A_long_unit_holds_up_no_other_job_and_is_still_handed_in()
    {
        var endless = new OpeningUnit(1) { Id = 7 };
        var workbench = new Workbench(
            (_, unit, recall) =>
            {
                if (unit == endless)
                    recall.WaitHandle.WaitOne();
                return new Outcome(unit.Id);
            }
        );
        var workers = Sys.ActorOf(LocalWorkers.Props(workbench));
        var longJob = CreateTestProbe();
        workers.Tell(new RunUnit("a", "long", endless) { ReportsBeginning = true }, longJob);
        workers.Tell(new DescribeJob(longJob.ExpectMsg<NeedJob>().Worker, "long", Spec));
        longJob.ExpectMsg<UnitBegun>();

        workers.Tell(new RunUnit("a", "short", new OpeningUnit(1) { Id = 1 }), TestActor);
        workers.Tell(new DescribeJob(ExpectMsg<NeedJob>().Worker, "short", Spec));
        Assert.Equal(1, ExpectMsg<UnitDone>().Outcome.UnitId);
        workers.Tell(new RunUnit("a", "short", new OpeningUnit(1) { Id = 2 }), TestActor);
        Assert.Equal(2, ExpectMsg<UnitDone>().Outcome.UnitId);

        workers.Tell(new RecallUnits("a", "long"), longJob);
        Assert.Equal(7, longJob.ExpectMsg<UnitDone>().Outcome.UnitId);
        Assert.Equal(new WorkerView("a", Job: null, UnitsDone: 3), workbench["a"]);
    }
}
