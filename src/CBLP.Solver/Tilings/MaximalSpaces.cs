using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CBLP.Solver.Tilings;

/// <summary>The free ground in a window, as all empty rectangles that no other holds. They overlap each other.</summary>
/// <param name="room">They are clipped to it.</param>
/// <param name="shortest">A space with a side under this is of no use, and is dropped.</param>
internal sealed class MaximalSpaces(Room room, double shortest)
{
    private readonly List<Rect> _spaces = [],
        _pieces = [];

    public ReadOnlySpan<Rect> All => CollectionsMarshal.AsSpan(_spaces);

    /// <summary>The rectangles that were looked at so far.</summary>
    public long Looks { get; private set; }

    public void Begin(in Rect window)
    {
        _spaces.Clear();
        _spaces.Add(window);
    }

    /// <summary>For one that nothing fits.</summary>
    public void Drop(int index)
    {
        _spaces[index] = _spaces[^1];
        _spaces.RemoveAt(_spaces.Count - 1);
    }

    /// <summary>Each space that a rectangle cuts leaves its parts on the four sides of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(in Rect taken)
    {
        _pieces.Clear();
        Looks += _spaces.Count;
        for (var index = _spaces.Count - 1; index >= 0; index--)
        {
            var space = _spaces[index];
            if (!space.Overlaps(taken, room.Slack))
                continue;
            Drop(index);
            AddPiece(space with { Right = taken.Left });
            AddPiece(space with { Left = taken.Right });
            AddPiece(space with { Top = taken.Bottom });
            AddPiece(space with { Bottom = taken.Top });
        }

        // Of two pieces that are the same, the later one stays.
        var pieces = CollectionsMarshal.AsSpan(_pieces);
        for (var index = 0; index < pieces.Length; index++)
        {
            if (!AnyHolds(pieces[(index + 1)..], pieces[index]) && !AnyHolds(All, pieces[index]))
                _spaces.Add(pieces[index]);
        }
    }

    private void AddPiece(in Rect piece)
    {
        bool IsOfUse(in Rect space) => double.MinNative(space.Length, space.Width) >= shortest - room.Slack;
        if (IsOfUse(piece) && room.Clip(piece) is var clipped && IsOfUse(clipped))
            _pieces.Add(clipped);
    }

    private bool AnyHolds(ReadOnlySpan<Rect> spaces, in Rect piece)
    {
        Looks += spaces.Length;
        foreach (ref readonly var space in spaces)
        {
            if (space.Holds(piece, room.Slack))
                return true;
        }

        return false;
    }
}
