using System.Diagnostics;
using System.Text.Json;
using CBLP.Cluster.Messages;
using CBLP.Formats.Files;
using CBLP.Formats.Json;
using CBLP.Model;
using CBLP.Node.Operations;
using CBLP.Rig.Nodes;

namespace CBLP.Rig.Trials;

/// <summary>
/// Kills, pauses, splits and store outages at random, under jobs that come and go. After each round the cluster must
/// become whole by itself, and in the end every job must have ended. Without root there are no splits.
/// </summary>
internal sealed class FaultSoak : IDisposable
{
    private const int NodeCount = 4,
        CoordinatorCount = 3;

    /// <summary>The tag of an ended study that has been checked.</summary>
    private const string LeftToAge = "checked";

    /// <summary>Each is given to a new job once its last one has ended.</summary>
    private static readonly string[] Ids = ["first", "second", "third"];

    /// <summary>Ended jobs go by their age. It is longer than a round, so each is seen before.</summary>
    private static readonly TimeSpan Keep = TimeSpan.FromMinutes(4);

    private readonly Scratch _scratch = new();
    private readonly Network? _network = Network.IsPossible ? new Network(NodeCount) : null;
    private readonly Postgres _store;
    private readonly Random _random;
    private int _jobsSubmitted,
        _jobsEnded;

    public FaultSoak(string program, int seed)
    {
        _random = new Random(seed);
        _store = new Postgres(_network?.Gateway ?? "127.0.0.1");
        var secrets = Secrets.Make(_scratch.Folder, _network?.Hosts ?? []);
        var plans = Enumerable
            .Range(0, NodeCount)
            .Select(host => new NodePlan(program, _network?.Hosts[host] ?? "127.0.0.1")
            {
                Launcher = _network?.Launcher(host) ?? [],
                Secrets = secrets,
                Store = host < CoordinatorCount ? _store.Url : null,
                Arguments = host < CoordinatorCount ? ["--keep", $"{Keep.TotalSeconds}s"] : NodePlan.WorkerOnly,
            })
            .ToList();
        string[] seeds = [.. plans.Take(CoordinatorCount).Select(plan => plan.Listen)];
        Nodes = [.. plans.Select(plan => (plan with { Seeds = seeds }).Start())];
    }

    public NodeProcess[] Nodes { get; }

    /// <exception cref="TimeoutException">The cluster did not become whole, or a job did not end.</exception>
    public async Task<Report> RunAsync(int faults, Action<string> say)
    {
        FaultKind[] kinds =
        [
            .. Enum.GetValues<FaultKind>().Where(kind => kind != FaultKind.Split || _network is not null),
        ];
        var rounds = FaultPlan.Draw(faults, NodeCount, kinds, _random).ToList();
        await using var announcements = new Announcements(_store, Nodes);
        var longestRecovery = TimeSpan.Zero;
        var coordinating = await Wholeness.AwaitAsync(Nodes);
        foreach (var round in rounds)
        {
            await ReplaceEndedJobsAsync(announcements, submits: true);
            await Task.WhenAll(round.Select(fault => InflictAsync(fault, coordinating)));
            var clock = Stopwatch.StartNew();
            say($"{DateTime.UtcNow:T} {string.Join("; ", round)}, counted from {Nodes[coordinating].Listen}");
            coordinating = await Wholeness.AwaitAsync(Nodes);
            longestRecovery = clock.Elapsed > longestRecovery ? clock.Elapsed : longestRecovery;
        }

        await Eventually.Get(() => ReplaceEndedJobsAsync(announcements, submits: false), open => open == 0);
        return new Report(
            [.. announcements.Breaches],
            _jobsSubmitted,
            _jobsEnded,
            announcements.CheckedValues,
            longestRecovery
        );
    }

    public void Dispose()
    {
        Array.ForEach(Nodes, node => node.Dispose());
        _store.Dispose();
        _network?.Dispose();
        _scratch.Dispose();
    }

    /// <summary>Its first case is the problem itself, whose values are the ones announced.</summary>
    private static SubmittedStudy StudyOf(Problem problem)
    {
        SubmittedCase CaseOf(string gap, Problem varied) => new([gap], JsonElement.Parse(ProblemWriter.ToUtf8(varied)));
        return new(
            ["clearance.wall"],
            [CaseOf("0", problem), CaseOf("0.1", Variations.Set(problem, "clearance.wall", "0.1"))]
        );
    }

    private async Task InflictAsync(Fault fault, int coordinating)
    {
        var hosts = Array.ConvertAll(fault.Nodes, node => (coordinating + node) % NodeCount);
        (Action Begin, Action End) steps = fault.Kind switch
        {
            FaultKind.Kill => (Nodes[hosts[0]].Kill, () => Nodes[hosts[0]].Start()),
            FaultKind.Pause => (() => Nodes[hosts[0]].Signal("STOP"), () => Nodes[hosts[0]].Signal("CONT")),
            FaultKind.Split => (() => _network!.CutOff(hosts), () => _network!.Heal(hosts)),
            _ => (_store.Stop, () => _store.Start()),
        };
        await Task.Delay(TimeSpan.FromSeconds(fault.StartSeconds));
        steps.Begin();
        await Task.Delay(TimeSpan.FromSeconds(fault.Seconds));
        steps.End();
    }

    /// <returns>How many jobs were open.</returns>
    private async Task<int> ReplaceEndedJobsAsync(Announcements announcements, bool submits)
    {
        var client = Nodes[0].Client;
        var jobs = await Eventually.Get(() => client.JobsAsync(default));
        jobs = jobs.RemoveAll(job => job.Tags.Contains(LeftToAge));
        var open = jobs.Where(job => job.State is JobPhase.Running or JobPhase.Queued).ToList();
        foreach (var ended in jobs.Except(open))
        {
            await announcements.CloseAsync(ended, Nodes[0]);
            if (ended.Cases is null)
                await client.SteerAsync(ended.Id, JobAction.Delete, null, default);
            else
                await client.LabelAsync(ended.Id, new QueueLabels(Tags: [LeftToAge]), default);
            _jobsEnded++;
        }

        foreach (var id in Ids.Except(open.Select(job => job.Id.Split('-')[0])).Where(_ => submits))
        {
            var submission = DrawJob(announcements);
            await Eventually.Get(() =>
                client.SubmitAsync(submission.Study is null ? id : $"{id}-{_jobsSubmitted}", submission, default)
            );
        }

        return open.Count;
    }

    /// <summary>Large enough to improve for all its time, so that there is always something to lose. Half are shared in patches.</summary>
    private Submission DrawJob(Announcements announcements)
    {
        var problem = TrialProblems.Draw(
            $"job {++_jobsSubmitted}",
            _random.Next(100, 2_000),
            _random,
            hasHub: _random.Next(3) == 0,
            isOffAxis: _random.Next(3) == 0
        );
        var submission = announcements.Expect(problem) with
        {
            Priority = _random.Next(2),
            Study = _jobsSubmitted % 3 == 0 ? StudyOf(problem) : null,
        };
        return _random.Next(2) == 0
            ? submission with
            {
                Seconds = _random.Next(20, 50),
            }
            : submission with
            {
                Units = _random.Next(20, 60),
            };
    }

    /// <param name="Breaches">Each broken promise.</param>
    /// <param name="JobsSubmitted">How many jobs there were.</param>
    /// <param name="JobsEnded">How many were seen to end. Any other was lost.</param>
    /// <param name="CheckedValues">How many announced values were found in the store, and verified.</param>
    /// <param name="LongestRecovery">From the end of a round's last fault until all nodes were back at work.</param>
    public sealed record Report(
        string[] Breaches,
        int JobsSubmitted,
        int JobsEnded,
        int CheckedValues,
        TimeSpan LongestRecovery
    );
}
