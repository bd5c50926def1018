namespace CBLP.Solver.Tilings;

/// <summary>
/// Equal boxes on a pallet, as up to five blocks in each of which they all lie alike: one, two side by side, or four that
/// wind around a fifth. Of equal counts, the one with the fewest blocks is taken.
/// </summary>
internal sealed class Blocks(Tile tile, double slack)
{
    /// <summary>The four outer blocks are tried with up to this many rows.</summary>
    private const int MostRows = 16;

    /// <summary>Each box's lie and its rectangle, row by row.</summary>
    /// <param name="pallet">The ground.</param>
    /// <param name="wanted">No more are sought.</param>
    public IEnumerable<(int Lie, Rect Rect)> Fill(Rect pallet, int wanted)
    {
        var (best, most) = (new[] { pallet }, Grid(pallet).Count);
        foreach (var blocks in Pairs(pallet, wanted).Concat(Pinwheels(pallet)).TakeWhile(_ => most < wanted))
        {
            var count = blocks.Sum(block => Grid(block).Count);
            (best, most) = count > most ? (blocks, count) : (best, most);
        }

        return best.SelectMany(BoxesOf).Take(wanted);
    }

    private double Fitting(double room, double side) => Math.Max(0, Math.Floor((room + slack) / side));

    private IEnumerable<double> Multiples(double side, double room, int most) =>
        Enumerable.Range(1, (int)Math.Min(Fitting(room, side), most)).Select(rows => rows * side);

    private (int Lie, double Count) Grid(Rect block)
    {
        double CountOf(Lie lie) => Fitting(block.Length, lie.Length) * Fitting(block.Width, lie.Width);
        var (first, last) = (CountOf(tile.Lies[0]), CountOf(tile.Lies[^1]));
        return last > first ? (1, last) : (0, first);
    }

    private IEnumerable<(int, Rect)> BoxesOf(Rect block)
    {
        var which = Grid(block).Lie;
        var (_, length, width, _) = tile.Lies[which];
        return from right in Multiples(length, block.Length, int.MaxValue)
            from top in Multiples(width, block.Width, int.MaxValue)
            select (which, new Rect(right - length, top - width, right, top).Moved(block.Left, block.Bottom));
    }

    private IEnumerable<Rect[]> Pairs(Rect pallet, int mostRows) =>
        tile.Lies.SelectMany(lie =>
            Multiples(lie.Length, pallet.Length, mostRows)
                .Select(x => new[] { pallet with { Right = pallet.Left + x }, pallet with { Left = pallet.Left + x } })
                .Concat(
                    Multiples(lie.Width, pallet.Width, mostRows)
                        .Select(y =>
                            new[]
                            {
                                pallet with
                                {
                                    Top = pallet.Bottom + y,
                                },
                                pallet with
                                {
                                    Bottom = pallet.Bottom + y,
                                },
                            }
                        )
                )
        );

    private IEnumerable<Rect[]> Pinwheels(Rect pallet) =>
        from lie in tile.Lies.Skip(1)
        from left in Multiples(lie.Length, pallet.Length, MostRows).Select(x => pallet.Left + x)
        from right in Multiples(lie.Length, pallet.Right - left, MostRows).Select(x => pallet.Right - x)
        from bottom in Multiples(tile.Lies[0].Width, pallet.Width, MostRows).Select(y => pallet.Bottom + y)
        from top in Multiples(tile.Lies[0].Width, pallet.Top - bottom, MostRows).Select(y => pallet.Top - y)
        select new[]
        {
            pallet with
            {
                Right = left,
                Top = top,
            },
            pallet with
            {
                Left = left,
                Top = bottom,
            },
            pallet with
            {
                Left = right,
                Bottom = bottom,
            },
            pallet with
            {
                Right = right,
                Bottom = top,
            },
            new Rect(left, bottom, right, top),
        };
}
