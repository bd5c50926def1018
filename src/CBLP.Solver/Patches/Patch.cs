using CBLP.Model;

namespace CBLP.Solver.Patches;

/// <summary>A piece of a shelf's ground whose rim is held, with the slots on it.</summary>
internal sealed class Patch(Sweep sweep, Footprint region)
{
    public Sweep Sweep => sweep;

    public int Shelf => sweep.Shelf;

    public Footprint Region => region;

    /// <summary>No other patch has these.</summary>
    public List<int> Loose { get; } = [];

    /// <summary>These lie on its cuts, and stand still in the patches on both sides.</summary>
    public List<int> Held { get; } = [];

    /// <summary>Those that are loose nowhere and have their centers in it. It passes them on to the next sweep.</summary>
    public List<int> Seam { get; } = [];

    public PatchState State { get; set; }

    /// <summary>How many of the last sweep's patches under it are not back yet.</summary>
    public int Awaited { get; set; }

    /// <summary>The next sweep's patches that wait for this one.</summary>
    public List<Patch> Followers { get; } = [];
}

internal enum PatchState
{
    Waiting,
    Leased,
    Back,
}
