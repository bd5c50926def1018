using CBLP.Cluster.Board;
using CBLP.Cluster.Messages;
using CBLP.Solver;

namespace CBLP.Tests.Cluster;

public sealed class FairSharesTests
{
    private static DateTimeOffset At(double seconds) => DateTimeOffset.UnixEpoch.AddSeconds(seconds);

    private static ImmutableArray<string> Workers(int count) => [.. Enumerable.Range(0, count).Select(n => $"w{n}")];

    private static Attempt Job(int submitted, bool isAwaited = false)
    {
        var limits = new JobLimits(At(60), null, null) { HeldSince = isAwaited ? null : At(submitted) };
        return new(new JobRecord("j", "", "", At(submitted), Strategy.Search, limits) { IsAwaited = isAwaited });
    }

    private static List<Dictionary<Attempt, List<string>>> Turns(int count, int workers, List<Attempt> jobs) =>
        [
            .. Enumerable
                .Range(1, count)
                .Select(_ =>
                {
                    var shares = FairShares.Deal(Workers(workers), jobs);
                    jobs.ForEach(job => job.Workers = shares[job]);
                    FairShares.EndTurn(jobs);
                    return shares;
                }),
        ];

    [Theory]
    [InlineData(7, 3)]
    [InlineData(2, 5)]
    [InlineData(6, 2)]
    [InlineData(4, 6)]
    public void In_as_many_turns_as_there_are_jobs_each_gets_the_same_and_every_worker_is_used(int workers, int count)
    {
        var jobs = Enumerable.Range(0, count).Select(number => Job(number)).ToList();
        var turns = Turns(count, workers, jobs);
        Assert.All(turns, shares => Assert.Equal(Workers(workers), shares.Values.SelectMany(share => share).Order()));
        Assert.All(jobs, job => Assert.Equal(workers, turns.Sum(shares => shares[job].Count)));
    }

    [Fact]
    public void The_queue_moves_in_order_and_a_long_job_holds_it_up_only_for_its_head_start()
    {
        List<Attempt> jobs = [Job(1), Job(2), Job(3)];
        Assert.Equal(jobs[..1], FairShares.Admit(jobs.AsEnumerable().Reverse(), workers: 1, At(10)));
        jobs[0].Take(new JobBegun(), At(10));
        Assert.Equal(jobs[..1], FairShares.Admit(jobs, workers: 1, At(11)));
        Assert.Equal(jobs[..2], FairShares.Admit(jobs, workers: 1, At(10) + FairShares.HeadStart));
    }

    [Fact]
    public void A_higher_priority_begins_at_once_and_keeps_lower_ones_queued()
    {
        List<Attempt> jobs = [Job(1), Job(2), new(Job(3).Record with { Priority = 1 })];
        jobs[0].Take(new JobBegun(), At(10));
        Assert.Equal([jobs[2], jobs[0]], FairShares.Admit(jobs, workers: 1, At(11)));
        Assert.DoesNotContain(jobs[1], FairShares.Admit(jobs, workers: 4, At(60)));
    }

    [Fact]
    public void A_waiting_command_with_no_layout_is_served_first_but_not_forever()
    {
        List<Attempt> jobs = [Job(1), Job(2), Job(3, isAwaited: true)];
        var admitted = FairShares.Admit(jobs, workers: 1, At(10));
        var served = Turns(FairShares.MostUrgentTurns + 1, workers: 1, admitted)
            .Select(shares => shares.Single(share => share.Value.Count > 0).Key);
        Assert.Equal([.. Enumerable.Repeat(jobs[2], FairShares.MostUrgentTurns), jobs[0]], served);
    }
}
