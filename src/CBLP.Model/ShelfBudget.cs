namespace CBLP.Model;

/// <summary>A limit for each shelf on the sum of something that its objects have, such as their mass.</summary>
/// <param name="Name">What the sum is called in messages, such as "load".</param>
/// <param name="Amounts">Each object's, in the problem's order.</param>
/// <param name="Limits">Each shelf's; infinite for a shelf that has none.</param>
internal sealed record ShelfBudget(string Name, ImmutableArray<double> Amounts, ImmutableArray<double> Limits)
{
    /// <summary>What one object and what several do with their amount, in messages.</summary>
    public required (string One, string Many) Verb { get; init; }

    /// <summary>Whether the amounts are the masses, which the mass order binds too.</summary>
    public bool IsOfMass { get; init; }

    /// <summary>Of all objects. The verifier's slack is a share of it.</summary>
    public double Total { get; } = Amounts.Sum();
}
