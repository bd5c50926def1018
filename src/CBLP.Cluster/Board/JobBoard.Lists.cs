using Akka.Actor;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;

namespace CBLP.Cluster.Board;

/// <summary>What the board does with many jobs at once: it lists them, steers them, and clears them away.</summary>
internal sealed partial class JobBoard
{
    /// <summary>The journals of so many deleted jobs are removed in one go.</summary>
    private const int MostPurged = 200;

    private bool _isPurging;

    private bool TryList(ListJobs list, IActorRef asker)
    {
        var matching = Matching(list.Filter);
        var later = list.NewestFirst
            ? matching.Reverse().Where(record => !(record.Submitted >= list.After))
            : matching.Where(record => !(record.Submitted <= list.After));
        return Page(later, Math.Clamp(list.Limit, 1, JobList.MostJobs)) is var (_, page) && Answer(asker, page);
    }

    private bool TrySteerAll(SteerJobs steer, IActorRef asker)
    {
        var cancels = steer.Action == JobAction.Cancel;
        if (
            Page(Matching(steer.Filter).Where(record => record.IsOpen == cancels), JobList.MostJobs)
            is not var (records, page)
        )
        {
            return false;
        }

        // One that has begun to run again meanwhile stays.
        JobRecord Apply(JobRecord record) =>
            cancels ? record.Cancel()
            : record.IsOpen ? record
            : record.Delete();
        var state = cancels ? JobPhase.Cancelled : JobPhase.Deleted;
        var steered = page with { Jobs = [.. page.Jobs.Select(job => job with { State = state, Place = null })] };
        return Pass(JobBook.Change.ToAll(records, Apply, steered), asker);
    }

    /// <summary>Oldest first.</summary>
    private IEnumerable<JobRecord> Matching(JobFilter filter)
    {
        var now = Now;
        return _records.Values.Where(record => filter.Admits(record, now)).OrderBy(record => record.Submitted);
    }

    /// <summary>A job whose journal cannot be read is shown with the cause, and holds no list up.</summary>
    /// <returns>Null if the first so many have yet to settle.</returns>
    private (List<JobRecord> Records, JobList Page)? Page(IEnumerable<JobRecord> records, int limit)
    {
        var taken = records.Take(limit + 1).ToList();
        var shown = taken.Take(limit).ToList();
        return shown.TrueForAll(record => _attempts.IsSettled(record) || _attempts.Of(record)?.IsStuck(Now) == true)
            ? (shown, new JobList(Views(shown), HasMore: taken.Count > limit))
            : null;
    }

    private void DeleteExpired()
    {
        if (_keep is null)
            return;
        var filter = new JobFilter { OlderThan = _keep };
        var expired = Matching(filter).Where(record => _attempts.Of(record) is null).Take(JobList.MostJobs).ToList();
        var now = Now;
        if (expired.Count > 0)
        {
            Note(
                JobBook.Change.ToAll(
                    expired,
                    record => filter.Admits(record, now) ? record.Delete() : record,
                    new Filed(Ended: null)
                )
            );
        }
    }

    /// <summary>A deleted job's journal goes first, and then its record.</summary>
    private void Purge()
    {
        if (_isPurging || !_lease.IsHeld)
            return;
        var deleted = _records
            .Values.Where(record => record.Phase == JobPhase.Deleted && _attempts.Of(record) is null)
            .Take(MostPurged)
            .ToList();
        if (deleted.Count == 0)
            return;

        _isPurging = true;
        var (journals, store, board) = (_journals, _lease.Store, Self);
        StoreCall
            .Start(() =>
            {
                deleted.ForEach(record => journals.Delete(journals.Of(record)));
                board.Tell(JobBook.Change.ToAll(deleted, _ => null, new Filed(Ended: null)), ActorRefs.NoSender);
                store.Compact();
            })
            .PipeTo(Self, success: () => new Purged(), failure: _ => new Purged());
    }

    private sealed record Purged;
}
