namespace CBLP.Model;

/// <summary>The flag that sets some keys of a problem which is made of a table.</summary>
/// <param name="Name">With its dashes.</param>
/// <param name="Help">Without a full stop.</param>
/// <param name="Keys">In the order of its numbers. A switch is turned from its default.</param>
internal sealed record Flag(string Name, string Help, params ImmutableArray<ProblemKey> Keys)
{
    /// <summary>What stands for its value in the help.</summary>
    public string Placeholder { get; init; } = "R";

    public int FewestNumbers { get; init; } = 1;

    /// <summary>Whether one number alone sets the first two keys.</summary>
    public bool OneSetsTwo { get; init; }

    /// <summary>What two numbers mean, for a user who may have meant their comma as a decimal one.</summary>
    public Func<string, string, string>? MeaningOfTwo { get; init; }
}
