namespace CBLP.Model;

/// <summary>Keys whose fields stand side by side in the browser's form.</summary>
internal sealed record FormLine(FormGroup Group, params ImmutableArray<ProblemKey> Keys)
{
    public string? Title { get; init; }

    public string? Hint { get; init; }
}

/// <summary>A part of the form.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Column">For a folded group of a rule's own, where it stands on a wide screen, from 0.</param>
internal sealed record FormGroup(string Title, int? Column = null)
{
    /// <summary>Under the container's size.</summary>
    public static FormGroup Container { get; } = new("container");

    /// <summary>A column of the table of shelves.</summary>
    public static FormGroup EachShelf { get; } = new("eachShelf");

    /// <summary>Under that table.</summary>
    public static FormGroup Shelves { get; } = new("shelves");

    /// <summary>Under the objective.</summary>
    public static FormGroup Rules { get; } = new("rules");
}
