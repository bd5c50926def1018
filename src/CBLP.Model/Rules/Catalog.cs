namespace CBLP.Model;

/// <summary>The one list of settings and rules. Checks, reports, flags and the form follow its order.</summary>
internal static class Catalog
{
    public static ImmutableArray<Setting> Settings { get; } =
    [
        new Bodies(),
        new OwnMasses(),
        new FormerPlaces(),
        new Worths(),
        new RequiredObjects(),
        new NoEmptyShelf(),
        new OrderedLoads(),
        new LimitedLoads(),
        new LimitedHeat(),
        new AllowedShelves(),
        new CompartmentHeight(),
        new PinnedPosition(),
        new AllowedAngles(),
        new OnGrid(),
        new KeptClear(),
        new Gaps(),
        new Containment(),
        new ClearHub(),
        new ClearZones(),
        new NoOverlap(),
        new LimitedDistance(),
        new BalanceTarget(),
        new BalanceTolerance(),
        new LimitedInertia(),
        new LimitedTilt(),
        new EmptyContainer(),
    ];

    public static ImmutableArray<Rule> Rules { get; } = [.. Settings.OfType<Rule>()];

    public static ImmutableArray<ProblemKey> Keys { get; } = [.. Settings.SelectMany(setting => setting.Keys)];

    public static ImmutableArray<ObjectKey> ObjectKeys { get; } =
    [.. Settings.SelectMany(setting => setting.ObjectKeys)];

    public static ImmutableArray<AmountKey> Amounts { get; } = [.. ObjectKeys.OfType<AmountKey>()];

    /// <summary>All that a problem asks and that could be dropped.</summary>
    public static IEnumerable<RuleId> InForce(Problem problem) =>
        Rules.SelectMany(rule => rule.EntriesInForce(problem), (rule, entry) => new RuleId(rule, entry));

    /// <summary>The least revision of the engine that understands all of a problem.</summary>
    public static int RevisionOf(Problem problem) => RevisionsOf(problem).Max(use => use.Revision);

    /// <summary>What a problem uses, by its path, with the least revision of the engine that understands it.</summary>
    public static IEnumerable<(string Path, int Revision)> RevisionsOf(Problem problem) =>
        [
            ("objective", problem.Aim.Revision),
            ("container.shape", problem.Container.Wall is null ? Revisions.First : Revisions.Budgets),
            .. problem.Rules.Given.Select(key => (key.Path, key.RevisionIn(problem.Rules))),
            .. ObjectKeys.Select(key => ($"objects[].{key.Name}", key.RevisionIn(problem))),
        ];
}
