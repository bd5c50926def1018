using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Regions;

internal enum Certainty
{
    /// <summary>The row is what the verdict says.</summary>
    Sure,

    /// <summary>It is left out, with a warning.</summary>
    Likely,

    /// <summary>Nothing settles it, and the table is refused.</summary>
    Open,

    /// <summary>It is taken for an object, with a warning.</summary>
    Unlikely,
}

/// <summary>What a row is, if not an object.</summary>
internal readonly record struct Verdict(Omission Kind, Certainty Certainty)
{
    /// <summary>Whether the row is read all the same.</summary>
    public bool IsObject => Certainty == Certainty.Unlikely;

    public bool Omits(Omission kind) => Kind == kind && !IsObject;

    public static Verdict Sure(Omission kind) => new(kind, Certainty.Sure);

    public static Verdict Likely(Omission kind) => new(kind, Certainty.Likely);

    public static Verdict Open(Omission kind) => new(kind, Certainty.Open);

    public static Verdict Unlikely(Omission kind) => new(kind, Certainty.Unlikely);
}
