using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>
/// The values of a problem's rules, by their keys. The properties of <see cref="Problem"/> and of its container are
/// views of it, so that whatever copies a problem copies every rule.
/// </summary>
internal sealed class RuleSet
{
    private readonly Dictionary<ProblemKey, object?> _values;

    private RuleSet(Dictionary<ProblemKey, object?> values) => _values = values;

    public static RuleSet Defaults { get; } = new([]);

    /// <summary>The keys that have another value than their default.</summary>
    public IEnumerable<ProblemKey> Given => _values.Keys.Where(key => key.IsGivenIn(this));

    public T Get<T>(ProblemKey<T> key) => _values.TryGetValue(key, out var value) ? (T)value! : key.Default;

    public RuleSet With<T>(ProblemKey<T> key, T value) => new(new(_values) { [key] = value });

    public RuleSet With(IEnumerable<NumberKey> keys, IEnumerable<double?> numbers) =>
        keys.Zip(numbers).Aggregate(this, (rules, pair) => rules.With(pair.First, pair.Second));

    /// <summary>With a container's rules in place of those of any other.</summary>
    public RuleSet In(Container container) =>
        new(new(Only(key => !key.IsOfContainer)._values.Concat(container.Rules._values)));

    /// <summary>The other keys have their defaults.</summary>
    public RuleSet Only(Func<ProblemKey, bool> isKept) => new(new(_values.Where(pair => isKept(pair.Key))));

    /// <exception cref="InvalidProblemException">A value makes no sense.</exception>
    public RuleSet Checked(int shelfCount)
    {
        foreach (var key in Given)
            key.Check(this, shelfCount);
        return this;
    }
}
