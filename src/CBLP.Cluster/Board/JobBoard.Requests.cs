using Akka.Actor;
using CBLP.Cluster.Jobs;
using CBLP.Cluster.Messages;

namespace CBLP.Cluster.Board;

internal sealed partial class JobBoard
{
    /// <summary>A request waits up to this long for its job to settle.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(8);

    private readonly List<(IBoardRequest Request, IActorRef Asker, DateTimeOffset Since)> _waiting = [];

    private void ReceiveRequests()
    {
        Receive<ListWorkers>(_ => Sender.Tell(new WorkerList([.. _roster.Workers])));
        Receive<IBoardRequest>(Serve);
        Receive<Added>(Confirm);

        // These come from the book and from visits to a journal, with the asker as their sender.
        Receive<IWireMessage>(
            answer => Sender.Tell(answer),
            answer => answer is StoredJob or JobView or JobList or Refusal && !Sender.Equals(Self)
        );
    }

    private JobRecord? Find(string id) =>
        _records.GetValueOrDefault(id) is { Phase: not JobPhase.Deleted } record ? record : null;

    private JobView View(JobRecord record) => Views([record])[0];

    private ImmutableArray<JobView> Views(IReadOnlyCollection<JobRecord> records)
    {
        var places = records.Any(record => record.State == JobPhase.Queued) ? _attempts.Places() : [];
        int? PlaceOf(JobRecord record) => places.TryGetValue(record.Id, out var place) ? place : null;
        return [.. records.Select(record => JobViews.Of(record, _attempts.Of(record), Now, PlaceOf(record)))];
    }

    private void Serve(IBoardRequest request)
    {
        if (!TryServe(request, Sender))
            _waiting.Add((request, Sender, Now));
    }

    // A request that was given up must not be carried out later.
    private void AnswerWaiting() =>
        _waiting.RemoveAll(waiting => Now - waiting.Since > LongestWait || TryServe(waiting.Request, waiting.Asker));

    private void RefuseWaiting() =>
        _waiting.ForEach(waiting =>
            waiting.Asker.Tell(new Refusal(RefusalKind.Unavailable, "another coordinator is taking over"))
        );

    /// <summary>
    /// An announced value must never be seen to get worse. So nothing is said while another board may have a better
    /// one, nor from a record that is behind its job's journal.
    /// </summary>
    /// <returns>False if the request has to wait.</returns>
    private bool TryServe(IBoardRequest request, IActorRef asker)
    {
        if (!_lease.IsHeld)
            return _lease.Fault is { } cause && Answer(asker, Refusal.StoreAway(cause));
        return request switch
        {
            SubmitJob submit => TrySubmit(submit, asker),
            SteerJob steer => Pass(Steering(steer), asker),
            SteerJobs steer => TrySteerAll(steer, asker),
            RenameJob rename => Pass(
                Relabeling(rename.Id, record => record with { Name = Labels.Name(rename.Name) }),
                asker
            ),
            LabelJob label => Pass(Relabeling(label.Id, record => Labeled(record, label)), asker),
            ListJobs list => TryList(list, asker),
            ShowJob show => TryWithJob(show.Id, asker, record => asker.Tell(View(record))),
            ReadJob read => TryWithJob(read.Id, asker, record => Read(record, asker)),
            _ => throw new ArgumentException("The board knows no such request.", nameof(request)),
        };
    }

    private static bool Answer(IActorRef asker, IWireMessage answer)
    {
        asker.Tell(answer);
        return true;
    }

    /// <summary>Goes on with another message, as from the same asker.</summary>
    private bool Pass(object next, IActorRef asker)
    {
        Self.Tell(next, asker);
        return true;
    }

    private bool TryWithJob(string id, IActorRef asker, Action<JobRecord> answer)
    {
        if (Find(id) is not { } record)
            return Answer(asker, Refusal.NoJob(id));
        if (!_attempts.IsSettled(record))
            return false;
        answer(record);
        return true;
    }

    private void Read(JobRecord record, IActorRef asker)
    {
        if (_attempts.Of(record)?.Stored is { } state)
        {
            asker.Tell(JobViews.Stored(record, state));
            return;
        }

        var errand = new JournalVisit.Errand(
            BestSoFar.Props(_journals.Of(record), _lease),
            new BestSoFar.Read(),
            Then: stored => JobViews.Stored(record, stored),
            IfUnreadable: cause =>
                JobBook.Change.To(
                    record,
                    unreadable => unreadable.Fail(cause),
                    new Refusal(RefusalKind.Conflict, $"job {record.Id} has failed: {cause}")
                )
        );
        Context.ActorOf(JournalVisit.Props(errand, asker));
    }

    private static JobRecord Labeled(JobRecord record, LabelJob label) =>
        record with
        {
            Priority = label.Priority ?? record.Priority,
            Tags = label.Tags is { } tags ? [.. tags] : record.Tags,
        };

    private static JobBook.Change Relabeling(string id, Func<JobRecord, JobRecord> relabel)
    {
        JobRecord Apply(JobRecord? record) =>
            record is null or { Phase: JobPhase.Deleted }
                ? throw new RefusedException(Refusal.NoJob(id))
                : relabel(record);
        return new JobBook.Change([id], Apply, new ShowJob(id));
    }

    private JobBook.Change Steering(SteerJob steer)
    {
        var now = Now;
        JobRecord Apply(JobRecord? record) =>
            (record, steer.Action) switch
            {
                (null or { Phase: JobPhase.Deleted }, _) => throw new RefusedException(Refusal.NoJob(steer.Id)),
                (_, JobAction.Pause) => record.Pause(now),
                (_, JobAction.Resume) => record.Resume(now),
                (_, JobAction.Extend) => record.Extend(now, steer.Time, steer.Units, steer.IdempotencyKey),
                (_, JobAction.Cancel) => record.Cancel(),
                _ => record.Delete(),
            };
        object then =
            steer.Action == JobAction.Delete && Find(steer.Id) is { } last
                ? View(last) with
                {
                    State = JobPhase.Deleted,
                }
                : new ShowJob(steer.Id);
        return new JobBook.Change([steer.Id], Apply, then);
    }
}
