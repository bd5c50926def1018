namespace CBLP.Model;

/// <summary>
/// A key of the problem file that holds a rule's value. The reader, the writer, the flags and the form work from this
/// description, and know only its kinds.
/// </summary>
/// <param name="path">From the file's top level, such as <c>balance.target.z</c>.</param>
/// <param name="label">Beside its field in the form.</param>
internal abstract class ProblemKey(string path, string label)
{
    private const string InContainer = "container.";

    public string Path => path;

    public string Label => label;

    public bool IsOfContainer { get; } = path.StartsWith(InContainer, StringComparison.Ordinal);

    /// <summary>How an <see cref="InvalidProblemException"/> names it: within the container, if it is there.</summary>
    public string Place => IsOfContainer ? path[InContainer.Length..] : path;

    /// <summary>What it measures, which gives its unit.</summary>
    public Quantity Quantity { get; init; } = Quantity.Number;

    /// <summary>What the problem depends on once it is given.</summary>
    public Needs Needs { get; init; }

    /// <summary>The least revision of the engine that knows it.</summary>
    public required int Revision { get; init; }

    /// <summary>What an empty field of the form means.</summary>
    public string Empty { get; init; } = "any";

    /// <summary>Words that users try instead of its name, in lower case and with spaces between.</summary>
    public string Synonyms { get; init; } = "";

    /// <summary>For a list, the keys of each entry.</summary>
    public ImmutableArray<EntryKey> EntryKeys { get; init; } = [];

    /// <summary>Whether it has another value than its default.</summary>
    public abstract bool IsGivenIn(RuleSet rules);

    /// <summary>The least revision of the engine that understands the value which it is given.</summary>
    public virtual int RevisionIn(RuleSet rules) => Revision;

    /// <exception cref="InvalidProblemException">Its value makes no sense.</exception>
    public abstract void Check(RuleSet rules, int shelfCount);
}

/// <inheritdoc/>
internal abstract class ProblemKey<T>(string path, string label, T byDefault) : ProblemKey(path, label)
{
    public T Default => byDefault;

    public override bool IsGivenIn(RuleSet rules) => !EqualityComparer<T>.Default.Equals(rules.Get(this), byDefault);
}
