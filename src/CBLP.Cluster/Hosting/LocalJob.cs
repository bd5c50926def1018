using System.Threading.Channels;
using Akka.Actor;
using CBLP.Cluster.Jobs;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;
using CBLP.Cluster.Workers;
using CBLP.Ipopt;
using CBLP.Solver;

namespace CBLP.Cluster.Hosting;

/// <summary>How to run a job in this process.</summary>
/// <param name="Strategy">The method.</param>
/// <param name="Limits">When to end.</param>
/// <param name="Threads">How many workers.</param>
/// <param name="Resume">Go on with the latest job for the same problem, if there is one.</param>
/// <param name="Verbose">Write Akka's log to standard error.</param>
internal sealed record LocalSettings(
    Strategy Strategy,
    JobLimits Limits,
    int Threads,
    bool Resume = false,
    bool Verbose = false
);

/// <summary>
/// A job on one machine: the coordinator, the workers and the best-so-far actor in one process, with no open port.
/// </summary>
internal sealed class LocalJob : IAsyncDisposable
{
    private readonly Channel<JobReport> _reports = Channel.CreateUnbounded<JobReport>();
    private readonly ActorSystem _system;
    private readonly IActorRef _watcher;

    /// <summary>Starts the job.</summary>
    /// <exception cref="StoreException">The store cannot be searched for the job to resume.</exception>
    public LocalJob(JobSpec spec, LocalSettings settings, JobStore store, IProgramSolver ipopt)
    {
        var earlier = settings.Resume ? store.TakeLatestJob(spec) : null;
        if (settings.Resume && earlier is null)
            _reports.Writer.TryWrite(new JobWarning("the store has no job for this problem, so a new one is started"));
        var id = earlier ?? Guid.CreateVersion7().ToString("N");
        var order = new JobOrder(id, spec, settings.Strategy, settings.Limits, Resumes: earlier is not null);

        // Another program may have the store locked, and the search does not wait for it.
        var listing = order.Resumes ? Task.CompletedTask : StoreCall.Start(() => store.AddJob(id, spec));
        StoreFeed Feed(IActorContext owner) => new LocalFeed(owner, BestSoFar.Props(Journals.Named(id)), listing);

        _system = ActorSystem.Create(AkkaSettings.SystemName, AkkaSettings.For(store, settings.Verbose));
        var workers = _system.ActorOf(LocalWorkers.Props(new Workbench(ipopt)), "workers");
        Func<IActorRef, Props> coordinator = watcher => Coordinator.Props(order, workers, watcher, Feed);
        _watcher = _system.ActorOf(Props.Create(() => new Watcher(coordinator, _reports.Writer)), "job");
        _watcher.Tell(
            new Coordinator.WorkersChanged([
                .. Enumerable.Range(1, settings.Threads).Select(number => $"worker-{number}"),
            ])
        );
    }

    /// <summary>They end after a <see cref="JobEnded"/> or a <see cref="JobRefused"/>.</summary>
    public ChannelReader<JobReport> Reports => _reports.Reader;

    /// <summary>Ends the job soon, with the best that it has.</summary>
    public void RequestStop() => _watcher.Tell(new Coordinator.Stop());

    public async ValueTask DisposeAsync() => await _system.Terminate();

    /// <summary>The coordinator's parent. It passes reports out of the actor system, and commands in.</summary>
    private sealed class Watcher : ReceiveActor
    {
        private Exception? _failure;

        public Watcher(Func<IActorRef, Props> reportingTo, ChannelWriter<JobReport> reports)
        {
            var coordinator = Context.Watch(Context.ActorOf(reportingTo(Self), "coordinator"));
            Receive<JobReport>(report => reports.TryWrite(report));
            Receive<Terminated>(_ => reports.TryComplete(_failure));
            ReceiveAny(coordinator.Forward);
        }

        protected override SupervisorStrategy SupervisorStrategy() =>
            new OneForOneStrategy(failure =>
            {
                _failure = failure;
                return Directive.Stop;
            });
    }
}
