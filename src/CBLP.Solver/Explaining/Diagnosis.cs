using CBLP.Model;

namespace CBLP.Solver.Explaining;

/// <summary>How much an explanation may take.</summary>
/// <param name="Threads">How many variants are tried at once.</param>
/// <param name="MostLevel">See <see cref="Trials"/>.</param>
/// <param name="Naming">Ends the search for the rules at fault.</param>
/// <param name="Ending">Ends the search for their least eased values, later.</param>
internal sealed record Allowance(int Threads, int MostLevel, CancellationToken Naming, CancellationToken Ending);

/// <summary>Names the rules that keep a problem from having a layout, and eases each as little as gives one.</summary>
internal sealed class Diagnosis(Problem problem, bool isProved, Trials trials, Allowance allowance)
{
    /// <summary>An eased amount is sought to within this share.</summary>
    private const double Precision = 0.01;

    /// <summary>Once there is a culprit, others are sought with no more work than that of this level.</summary>
    private const int LevelForOthers = 1;

    /// <summary>
    /// The user's own limits come first, and what only takes room last. A conflict among the former is the one to name.
    /// </summary>
    private readonly RuleId[] _rules =
    [
        .. Catalog
            .InForce(problem)
            .DistinctBy(id => id.Rule!.PathInFile(problem, id.Entry))
            .OrderBy(id =>
                id.IsLimit ? 0
                : id.IsSize ? 1
                : id.Rule is ObjectKeyRule or { IsOfRoom: true } or CompartmentHeight ? 3
                : 2
            ),
    ];

    /// <summary>A layout of the problem itself, if one has turned up on the way.</summary>
    public MeasuredLayout? Found { get; private set; }

    /// <returns>Null if a layout was found after all.</returns>
    public Explanation? Run()
    {
        var proved = isProved ? ProvedConflict() : null;
        var groups = proved?.Select(id => new[] { id })
            ?? _rules.GroupBy(id => (id.Rule, id.IsSize)).Select(kind => kind.ToArray());
        var suspects = new Suspects(problem, groups, trials, allowance.Threads);
        for (
            var level = 0;
            level <= allowance.MostLevel && !suspects.AreSettled && !allowance.Naming.IsCancellationRequested;
            level++
        )
        {
            suspects.Try(level, allowance.Naming);
            if (
                suspects.Culprits.Values.Any(IsLayout)
                || (!isProved && suspects.Culprits.Count > 0 && level >= LevelForOthers)
            )
            {
                break;
            }
        }

        RuleId[] uncleared = [.. proved?.Except(suspects.Cleared) ?? []];
        var explanation =
            suspects.Culprits.Count > 0
                ? OfCulprits(suspects.Culprits, uncleared)
                : OfSeveralConflicts(proved ?? [], suspects.Witness);
        return Found is null ? explanation : null;
    }

    private bool IsLayout(Layout witness)
    {
        if (Verifier.Accept(problem, witness) is not { } valid)
            return false;
        Found = valid;
        return true;
    }

    /// <summary>Rules that are proved to conflict without all others; null if the time did not allow it.</summary>
    private RuleId[]? ProvedConflict()
    {
        var cancellation = allowance.Naming;
        var isThorough = trials.Prove(problem, isThorough: false, cancellation).Infeasibility is null;
        bool Conflicts(RuleId[] kept) =>
            !cancellation.IsCancellationRequested
            && trials.Prove(RuleId.Drop(problem, _rules.Except(kept)), isThorough, cancellation).Infeasibility
                is not null;

        var conflict = Conflicts(_rules) ? QuickXplain.Find(_rules, Conflicts) : [];
        return cancellation.IsCancellationRequested || conflict is [] ? null : conflict;
    }

    /// <param name="culprits">Each with a layout that is valid without it.</param>
    /// <param name="uncleared">They are in a proved conflict, whether or not a layout was found without them.</param>
    private Explanation OfCulprits(Dictionary<RuleId, Layout> culprits, RuleId[] uncleared)
    {
        Easing[] easings = [.. _rules.Where(culprits.ContainsKey).Select(id => Easing.For(problem, id, culprits[id]))];
        for (var level = 0; level <= allowance.MostLevel && Found is null; level++)
            LessenAll(easings, level);

        // Rules on room stand in for each other. The size and those that give way most easily speak for the rest.
        var ofRoom = easings
            .Where(easing => easing.Id.Rule!.IsOfRoom)
            .OrderBy(easing => !easing.Id.IsSize)
            .ThenBy(easing => easing.ShareIn(problem))
            .ToList();
        var others = ofRoom.Skip(ofRoom.Count == easings.Length ? 2 : 1).ToList();
        RuleAtFault[] conflict =
        [
            .. easings.Except(others).Select(easing => easing.ToRuleAtFault(problem)),
            .. uncleared.Except(culprits.Keys).Select(id => new RuleAtFault(problem, id, layout: null)),
        ];
        return new Explanation(isProved, [.. conflict], [.. others.Select(easing => easing.ToRuleAtFault(problem))])
        {
            LeastRadius =
                Array.Find(easings, easing => easing.Id.IsSize) is { } size && Containment.OpensSize(problem)
                    ? trials.Prove(size.Id.Drop(problem), isThorough: false, allowance.Ending).LowerBound
                    : 0,
        };
    }

    private void LessenAll(Easing[] easings, int level)
    {
        var taken = -1;
        OwnThreads.Repeat(Math.Min(allowance.Threads, easings.Length), () =>
        {
            var index = Interlocked.Increment(ref taken);
            if (index < easings.Length)
                easings[index] = Lessened(easings[index], level);
            return index < easings.Length;
        });
    }

    /// <summary>By bisection, or for a size that can be left open by the search for the least.</summary>
    private Easing Lessened(Easing easing, int level)
    {
        var (id, cancellation) = (easing.Id, allowance.Ending);
        if (id.IsSize && Containment.OpensSize(problem))
        {
            var narrower = trials.Improve(id.Drop(problem), level, easing.Layout.Layout, cancellation);
            return IsLayout(narrower) ? easing : Easing.For(problem, id, narrower);
        }

        // A level after the first is slow to fail, so it starts near what the last one reached.
        var least = level == 0 ? 0 : (1 - 8 * Precision) * easing.Amount;
        while (
            double.IsFinite(easing.Amount)
            && least < (1 - Precision) * easing.Amount
            && Found is null
            && !cancellation.IsCancellationRequested
        )
        {
            var (amount, near) = ((least + easing.Amount) / 2, easing.Layout.Layout);
            var witness = trials
                .Seek(id.Rule!.EaseFor(near, problem, id.Entry, amount), level, near, cancellation)
                .Witness;
            if (
                witness is not null
                && !IsLayout(witness)
                && Easing.For(problem, id, witness) is var less
                && less.Amount < easing.Amount
            )
            {
                (easing, least) = (less, level == 0 ? least : Math.Min(least, (1 - 8 * Precision) * less.Amount));
            }
            else
            {
                least = amount;
            }
        }

        return easing;
    }

    /// <summary>No one rule is enough. So all are dropped, and each is put back that a layout can keep.</summary>
    private Explanation OfSeveralConflicts(RuleId[] proved, Layout? near)
    {
        var cancellation = allowance.Ending;
        var witness = cancellation.IsCancellationRequested
            ? null
            : trials.Seek(RuleId.Drop(problem, _rules), Math.Min(1, allowance.MostLevel), near, cancellation).Witness;
        List<RuleId> dropped = [.. _rules];
        foreach (
            var id in Enumerable
                .Reverse(_rules)
                .TakeWhile(_ => witness is not null && !cancellation.IsCancellationRequested)
        )
        {
            if (
                trials.Seek(RuleId.Drop(problem, dropped.Except([id])), level: 0, witness, cancellation).Witness
                is not { } keeping
            )
            {
                continue;
            }
            dropped.Remove(id);
            witness = keeping;
        }

        IEnumerable<RuleAtFault> Bare(IEnumerable<RuleId> rules) =>
            rules.Select(id => new RuleAtFault(problem, id, layout: null));
        if (witness is null || IsLayout(witness) || cancellation.IsCancellationRequested)
            return new Explanation(isProved, [.. Bare(proved)], []);
        if (dropped is [var only])
            return OfCulprits(new() { [only] = witness }, proved);

        return new Explanation(
            isProved,
            [.. Easing.Together(problem, dropped, witness), .. Bare(proved.Except(dropped))],
            []
        )
        {
            EasesTogether = true,
        };
    }
}
