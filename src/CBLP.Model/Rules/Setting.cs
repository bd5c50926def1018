namespace CBLP.Model;

/// <summary>
/// Keys that a user sets together, with all that files, flags, the form and reports need to know of them. Most settings
/// are a <see cref="Rule"/>. The <see cref="Catalog"/> lists them all.
/// </summary>
internal abstract class Setting
{
    public virtual ImmutableArray<ProblemKey> Keys => [];

    public virtual ImmutableArray<ObjectKey> ObjectKeys => [];

    public virtual IEnumerable<Flag> Flags => [];

    public virtual IEnumerable<FormLine> Form => [];

    /// <summary>Whether it means nothing where the objects' masses are not known.</summary>
    public virtual bool IsOfMasses => Keys.Any(key => key.Needs.HasFlag(Needs.Masses));

    public bool IsGivenIn(RuleSet rules) => Keys.Any(key => key.IsGivenIn(rules));

    /// <summary>Its rows among the report's inputs, which state defaults too.</summary>
    public virtual IEnumerable<(string Label, string Text)> Inputs(Problem problem, Wording words) => [];

    /// <summary>Its lines among the rules in force, for a terminal.</summary>
    public virtual IEnumerable<string> Statements(Problem problem, Wording words) => [];

    /// <summary>Its lines in the summary of a run.</summary>
    public virtual IEnumerable<string> Findings(MeasuredLayout measured, Wording words) => [];
}
