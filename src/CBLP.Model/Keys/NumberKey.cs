namespace CBLP.Model;

/// <summary>A key that holds one number.</summary>
/// <param name="path">In the problem file.</param>
/// <param name="label">In the form.</param>
/// <param name="range">One of the checks of <see cref="Require"/>.</param>
/// <param name="byDefault">Null for a limit that is absent unless it is given.</param>
internal sealed class NumberKey(string path, string label, Func<double, string, double> range, double? byDefault = null)
    : ProblemKey<double?>(path, label, byDefault)
{
    /// <summary>A key that must be given with it, and what messages call that.</summary>
    public (NumberKey Key, string Name)? GoesWith { get; init; }

    /// <summary>For a key that has a default.</summary>
    public double Of(Problem problem) => In(problem.Rules);

    /// <inheritdoc cref="Of"/>
    public double In(RuleSet rules) => rules.Get(this).GetValueOrDefault();

    public override void Check(RuleSet rules, int shelfCount)
    {
        range(In(rules), Place);
        if (GoesWith is var (other, name))
            Require.That(other.IsGivenIn(rules), Place, $"needs {name}, {other.Path}");
    }
}
