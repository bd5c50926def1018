namespace CBLP.Model;

/// <summary>What a rule or an objective depends on, which a table must then give.</summary>
[Flags]
internal enum Needs
{
    None = 0,
    Masses = 1,
    Heights = 2,

    /// <summary>The inertia tensor, which follows from both.</summary>
    Inertia = 4 | Masses | Heights,
}
