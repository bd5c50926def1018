namespace CBLP.Model;

/// <summary>How far a layout is from breaking a rule.</summary>
/// <param name="Rule">The rule's name.</param>
/// <param name="Where">Where it comes nearest.</param>
/// <param name="Amount">What is left there; zero when it is within rounding of the limit.</param>
/// <param name="Quantity">What the amount measures.</param>
/// <param name="Required">What the rule asks there; null if that is not a number.</param>
internal sealed record Margin(string Rule, string Where, double Amount, Quantity Quantity, Requirement? Required);

/// <summary>A limit on something that is measured, such as a gap or a load.</summary>
internal sealed record Requirement(string Measure, double Limit, bool IsUpper)
{
    public static Requirement AtMost(string measure, double limit) => new(measure, limit, IsUpper: true);

    public static Requirement AtLeast(string measure, double limit) => new(measure, limit, IsUpper: false);
}

internal enum Quantity
{
    Width,
    Height,
    Mass,
    Inertia,
    Area,

    /// <summary>A count, or an amount whose unit a problem does not state.</summary>
    Number,

    /// <summary>In degrees.</summary>
    Angle,
}
