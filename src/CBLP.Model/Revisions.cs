namespace CBLP.Model;

/// <summary>
/// The revisions of the engine that learned something new about problems. An earlier one would pass over it, and so
/// solve another problem.
/// </summary>
internal static class Revisions
{
    /// <summary>The first release.</summary>
    public const int First = 0;

    /// <summary>Boxes, and the rules that came with them.</summary>
    public const int Boxes = 3;

    /// <summary>
    /// Heat, a shelf without a limit among others that have one, and a structure off the axis. Also least change, the
    /// grid, ground that is kept clear, and an object's own center of mass and margin. Also straight walls, and the
    /// objectives <c>length</c>, <c>worth</c> and <c>spacing</c>.
    /// </summary>
    public const int Budgets = 4;
}
