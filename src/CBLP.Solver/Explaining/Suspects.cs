using CBLP.Model;

namespace CBLP.Solver.Explaining;

/// <summary>
/// Finds the culprits: the rules without any one of which there is a layout. Such a rule is in every conflict. Rules
/// are dropped in groups, and a group without which there is a layout is halved. Only a layout or a proof settles
/// anything.
/// </summary>
/// <param name="problem">It has no known layout.</param>
/// <param name="groups">The rules to start with.</param>
/// <param name="trials">Tries the variants.</param>
/// <param name="threads">How many are tried at once.</param>
internal sealed class Suspects(Problem problem, IEnumerable<RuleId[]> groups, Trials trials, int threads)
{
    private readonly Lock _lock = new();
    private List<RuleId[]> _open = [.. groups];

    public Dictionary<RuleId, Layout> Culprits { get; } = [];

    /// <summary>Those without which it is proved that there is still no layout.</summary>
    public HashSet<RuleId> Cleared { get; } = [];

    /// <summary>The latest layout of any variant.</summary>
    public Layout? Witness { get; private set; }

    public bool AreSettled => _open.Count == 0;

    /// <summary>Tries all that is open, with the work of one level.</summary>
    public void Try(int level, CancellationToken cancellation)
    {
        Stack<RuleId[]> untried = new(Enumerable.Reverse(_open));
        _open = [];

        OwnThreads.Repeat(threads, () =>
        {
            if (Next(untried) is not { } group)
                return false;

            var verdict = cancellation.IsCancellationRequested
                ? default
                : trials.Seek(RuleId.Drop(problem, group), level, Witness, cancellation);
            Take(group, verdict, untried);
            return true;
        });
    }

    private RuleId[]? Next(Stack<RuleId[]> untried)
    {
        lock (_lock)
            return untried.TryPop(out var group) ? group : null;
    }

    private void Take(RuleId[] group, Verdict verdict, Stack<RuleId[]> untried)
    {
        lock (_lock)
        {
            Witness = verdict.Witness ?? Witness;
            if (verdict.IsRefuted)
                Cleared.UnionWith(group);
            else if (verdict.Witness is not { } witness)
                _open.Add(group);
            else if (group is [var only])
                Culprits[only] = witness;
            else
                Array.ForEach(Halves(group, witness), untried.Push);
        }
    }

    /// <summary>
    /// The rules that the witness breaks are the likelier ones. They come last, and so are tried first.
    /// </summary>
    private RuleId[][] Halves(RuleId[] group, Layout witness)
    {
        var broken = Verifier.Check(problem, witness).Take(group.Length * 10).Select(breach => breach.Id).ToHashSet();
        RuleId[] ordered = [.. group.OrderByDescending(broken.Contains)];
        var cut = group.Count(broken.Contains) is > 0 and var count && count < group.Length ? count : group.Length / 2;
        return [ordered[cut..], ordered[..cut]];
    }
}
