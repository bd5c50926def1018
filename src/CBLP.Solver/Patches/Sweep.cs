using System.Runtime.CompilerServices;
using CBLP.Model;

namespace CBLP.Solver.Patches;

/// <summary>One division of one shelf. Its slots come in as the patches of the sweep before come back.</summary>
internal sealed class Sweep
{
    private readonly Cuts _cuts;
    private readonly List<int> _touched = [];

    public Sweep(int shelf, int number, Cuts cuts)
    {
        Shelf = shelf;
        Number = number;
        _cuts = cuts;
        Patches = [.. cuts.Regions.Select(region => new Patch(this, region))];
        Unfinished = Patches.Length;
    }

    public int Shelf { get; }

    /// <summary>From 0.</summary>
    public int Number { get; }

    public Patch[] Patches { get; }

    /// <summary>How many of its patches are not back.</summary>
    public int Unfinished { get; set; }

    /// <summary>Null until its first patch is back.</summary>
    public Sweep? Next { get; private set; }

    /// <summary>Has each patch of the next sweep wait for those of this one that come within a reach of it.</summary>
    public void Precede(Sweep next, double reach)
    {
        Next = next;
        var around = Array.ConvertAll(Patches, patch => patch.Region.Around);
        foreach (var follower in next.Patches)
        {
            var own = follower.Region.Around;
            for (var i = 0; i < Patches.Length; i++)
            {
                if (around[i].GapTo(own) > reach || Patches[i].Region.SeparationFrom(follower.Region, 0).Gap > reach)
                    continue;
                follower.Awaited++;
                Patches[i].Followers.Add(follower);
            }
        }
    }

    /// <summary>Gives a slot to its patches. One that has strayed into a patch that is gone sits this sweep out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void File(int slot, in Disc disc)
    {
        var home = Patches[_cuts.Locate(disc, _touched)];
        if (home.State == PatchState.Back)
        {
            Next!.File(slot, disc);
            return;
        }

        (home.State == PatchState.Waiting && _touched.Count == 0 ? home.Loose : home.Seam).Add(slot);
        foreach (var cell in _touched)
        {
            if (Patches[cell].State == PatchState.Waiting)
                Patches[cell].Held.Add(slot);
        }
    }
}
