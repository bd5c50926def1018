using Akka.Actor;
using CBLP.Cluster.Jobs;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;
using CBLP.Cluster.Wire;

namespace CBLP.Cluster.Board;

internal sealed partial class JobBoard
{
    private DateTimeOffset _lastSubmitted;

    /// <returns>False if it has to wait.</returns>
    private bool TrySubmit(SubmitJob submit, IActorRef asker)
    {
        var fingerprint = JobCodec.Fingerprint(submit.Spec);
        var alike = _records
            .Values.Where(record => record.Fingerprint == fingerprint && record.Phase != JobPhase.Deleted)
            .OrderBy(record => record.Submitted)
            .ToList();
        if (alike.Find(record => record.Id == submit.Id || record.Ticket == submit.Id) is { } resent)
            return Pass(new ShowJob(resent.Id), asker);
        if (submit.Resume && alike is [.., var latest])
            return _attempts.IsSettled(latest) && Pass(Resuming(latest, submit), asker);
        if (Find(submit.Id) is not null)
        {
            var taken = $"the id {submit.Id} is taken by a job for another problem";
            return Answer(asker, new Refusal(RefusalKind.Conflict, taken));
        }

        // A deleted job is about to give up its id.
        if (_records.ContainsKey(submit.Id))
            return false;
        Add(submit, fingerprint, asker);
        return true;
    }

    private static JobLimits LimitsOf(SubmitJob submit, long unitsDone)
    {
        var now = Now;
        return new JobLimits(now + submit.Time, unitsDone + submit.Units, submit.StopAt)
        {
            HeldSince = submit.CanWait ? now : null,
        };
    }

    private JobBook.Change Resuming(JobRecord latest, SubmitJob submit)
    {
        var limits = LimitsOf(submit, View(latest).UnitsDone);
        JobRecord Apply(JobRecord record) =>
            record.Phase == JobPhase.Deleted || record.Ticket == submit.Id
                ? record
                : record.RunAgain(limits) with
                {
                    Ticket = submit.Id,
                    Strategy = submit.Strategy,
                };
        return JobBook.Change.To(latest, Apply, new ShowJob(latest.Id));
    }

    /// <summary>The problem is stored first, so that every record has one.</summary>
    private void Add(SubmitJob submit, string fingerprint, IActorRef asker)
    {
        // The time makes the job's key, so no two may share it.
        _lastSubmitted = Now > _lastSubmitted ? Now : _lastSubmitted.AddTicks(1);
        var name = Labels.Name(submit.Spec.Problem.Name);
        var added = new JobRecord(submit.Id, name, fingerprint, _lastSubmitted, submit.Strategy, LimitsOf(submit, 0))
        {
            IsQueued = true,
            IsAwaited = !submit.CanWait,
            Priority = submit.Priority,
            Tags = [.. submit.Tags],
            Cases = submit.Spec.Study?.Cases.Length ?? 0,
        };
        var errand = new JournalVisit.Errand(
            BestSoFar.Props(_journals.Of(added), _lease),
            new BestSoFar.Open(submit.Spec),
            Then: _ => new JobBook.Change([submit.Id], record => record ?? added, new Added(added, submit)),
            IfUnreadable: Refusal.StoreAway
        );
        Context.ActorOf(JournalVisit.Props(errand, asker));
    }

    /// <summary>Of two submissions at once with one id, the book takes the first. The other is served anew.</summary>
    private void Confirm(Added added)
    {
        if (_records.GetValueOrDefault(added.Record.Id)?.Key == added.Record.Key)
        {
            Serve(new ShowJob(added.Record.Id));
            return;
        }

        // If this fails, the next board removes it.
        var journals = _journals;
        _ = StoreCall.Start(() => journals.Delete(journals.Of(added.Record)));
        Serve(added.Submission);
    }

    private sealed record Added(JobRecord Record, SubmitJob Submission);
}
