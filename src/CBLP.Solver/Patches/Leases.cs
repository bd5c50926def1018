using System.Runtime.CompilerServices;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Patches;

/// <summary>
/// Which patches of a layout may go to a worker. Each shelf is cut anew again and again, and a patch is ready as soon as
/// those under it are back. So sweeps overlap in time, and no patch waits for one that it does not touch.
/// </summary>
internal sealed class Leases
{
    /// <summary>No patch is more than this many sweeps ahead of another, so that all parts cool together.</summary>
    private const int MostLead = 2;

    /// <summary>About how far a slot strays out of its patch, in mean radii.</summary>
    private const double Stray = 1;

    private readonly ISharedLayout _layout;
    private readonly Func<int, int> _patchesOn;
    private readonly Rng _rng;
    private readonly List<Patch> _ready = [];

    /// <summary>For each sweep that is under way, on how many shelves it is over.</summary>
    private readonly Dictionary<int, int> _shelvesDone = [];

    /// <param name="layout">What is divided.</param>
    /// <param name="patchesOn">Into how many patches a shelf is to be cut now.</param>
    /// <param name="rng">The random numbers.</param>
    public Leases(ISharedLayout layout, Func<int, int> patchesOn, Rng rng)
    {
        _layout = layout;
        _patchesOn = patchesOn;
        _rng = rng;
        for (var shelf = 0; shelf < layout.Sizes.Shelves; shelf++)
        {
            var first = Cut(shelf, number: 0);
            File(first, Enumerable.Range(0, layout.CountOn(shelf)).Select(i => layout.SlotOn(shelf, i)).ToList());
            _ready.AddRange(first.Patches);
        }
    }

    /// <summary>The first sweep that is not over on every shelf.</summary>
    public int Oldest { get; private set; }

    /// <summary>Those that may be leased, the longest waiting first.</summary>
    public IEnumerable<Patch> Ready(int lastSweep) =>
        _ready.Where(patch => patch.Sweep.Number <= Math.Min(lastSweep, Oldest + MostLead));

    public void Lease(Patch patch)
    {
        _ready.Remove(patch);
        patch.State = PatchState.Leased;
    }

    /// <summary>Passes a patch's slots on to the next sweep, from where they are now.</summary>
    public void Return(Patch patch)
    {
        var sweep = patch.Sweep;
        if (sweep.Next is null)
        {
            var next = Cut(sweep.Shelf, sweep.Number + 1);
            sweep.Precede(next, _layout.LargestReach + Stray);

            // A cell can lie wholly beyond the wall.
            _ready.AddRange(next.Patches.Where(follower => follower.Awaited == 0));
        }

        patch.State = PatchState.Back;
        File(sweep.Next!, patch.Loose);
        File(sweep.Next!, patch.Seam);
        foreach (var follower in patch.Followers)
        {
            follower.Awaited--;
            if (follower.Awaited == 0)
                _ready.Add(follower);
        }

        if (--sweep.Unfinished == 0)
            _shelvesDone[sweep.Number] = _shelvesDone.GetValueOrDefault(sweep.Number) + 1;
        while (_shelvesDone.GetValueOrDefault(Oldest) == _layout.Sizes.Shelves)
            _shelvesDone.Remove(Oldest++);
    }

    private Sweep Cut(int shelf, int number)
    {
        var cuts = new Cuts(
            _patchesOn(shelf),
            _layout.ExtentOf(shelf),
            () => _layout.DiscAt(shelf, _layout.SlotOn(shelf, _rng.Below(_layout.CountOn(shelf)))),
            _rng
        );
        return new Sweep(shelf, number, cuts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void File(Sweep sweep, List<int> slots)
    {
        foreach (var slot in slots)
            sweep.File(slot, _layout.DiscAt(sweep.Shelf, slot));
    }
}
