using System.Runtime.CompilerServices;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Tilings;

/// <summary>Objects that are the same to a construction.</summary>
internal sealed record Stock(Tile Tile, double Value, int Count);

/// <summary>
/// Fills a rectangle by a beam search over skylines. Each step puts a box into the lowest niche, beside its higher side.
/// The skylines are kept that have wasted the least, are the smoothest, and have the awkward boxes behind them. How much
/// each of these counts is drawn for each search.
/// </summary>
internal sealed class SkylineBeam
{
    /// <summary>No skyline has more followers than this in the beam.</summary>
    private const int MostFollowers = 4;

    private const int LooksPerNode = 60;

    private readonly Stock[] _stocks;
    private readonly Option[] _options;
    private readonly Rect _ground;
    private readonly bool _growsAlongX;
    private readonly double _width,
        _depth,
        _slack,
        _stepPrice,
        _mostWaste;
    private readonly RowLengths _across,
        _along;
    private readonly Rng _rng;

    /// <param name="stocks">What there is.</param>
    /// <param name="ground">What is filled.</param>
    /// <param name="slack">See <see cref="Room.Slack"/>.</param>
    /// <param name="rng">The random numbers.</param>
    public SkylineBeam(Stock[] stocks, Rect ground, double slack, Rng rng)
    {
        (_stocks, _ground, _slack, _rng) = (stocks, ground, slack, rng);
        _growsAlongX = rng.Chance(0.85) == ground.Length >= ground.Width;
        (_width, _depth) = _growsAlongX ? (ground.Width, ground.Length) : (ground.Length, ground.Width);

        var (count, area) = (stocks.Sum(stock => stock.Count), stocks.Sum(stock => stock.Count * stock.Tile.Area));
        var meanArea = Math.Min(area / count, ground.Area);
        var (price, forArea, forLength) = (PriceOfGround(), Draw(0.01, 0.6), Draw(0.01, 0.6));
        _stepPrice = meanArea * Draw(0.003, 0.15);
        _mostWaste = area <= ground.Area ? ground.Area - area : double.PositiveInfinity;
        _options =
        [
            .. from stock in stocks.Index()
            let tile = stock.Item.Tile
            let awkwardness = forArea * tile.Area + forLength * tile.Longest * Math.Sqrt(meanArea)
            let gain = (stock.Item.Value / price - tile.Area) * (area <= ground.Area ? 0 : 1)
                + awkwardness * (1 + 0.05 * rng.Bell())
            let hash = rng.Bits()
            from lie in tile.Lies.Index()
            select new Option(
                stock.Index,
                lie.Index,
                _growsAlongX ? lie.Item.Width : lie.Item.Length,
                _growsAlongX ? lie.Item.Length : lie.Item.Width,
                gain,
                hash
            ),
        ];
        _across = new RowLengths(_options.Select(option => option.Width), _width);
        _along = new RowLengths(_options.Select(option => option.Depth), _depth);
    }

    /// <summary>The options that were looked at, and likewise for the rest of the work.</summary>
    public long Looks { get; private set; }

    /// <summary>The boxes of the filling with the most value.</summary>
    /// <param name="looks">About how many it may take.</param>
    /// <param name="cancellation">Narrows the beam to one.</param>
    public List<(int Stock, int Lie, Rect Rect)> Fill(double looks, CancellationToken cancellation)
    {
        var boxes = Math.Min(
            _stocks.Sum(stock => stock.Count),
            _ground.Area / _stocks.Average(stock => stock.Tile.Area) + 1
        );
        var breadth = (int)Math.Clamp(looks / (boxes * (_options.Length + LooksPerNode)), 1, 100_000);
        var best = new Node(new Skyline(_width), [.. _stocks.Select(stock => stock.Count)], Trail: null);
        for (List<Node> beam = [best]; beam.Count > 0; )
        {
            beam = Followers(beam, cancellation.IsCancellationRequested ? 1 : breadth);
            best = beam.Append(best).MaxBy(node => node.Value)!;
        }

        List<(int, int, Rect)> placed = [];
        for (var step = best.Trail; step is not null; step = step.Before)
        {
            var option = _options[step.Option];
            var rect = new Rect(step.Level, step.Start, step.Level + option.Depth, step.Start + option.Width);
            placed.Add(
                (
                    option.Stock,
                    option.Lie,
                    (_growsAlongX ? rect : rect.Transposed()).Moved(_ground.Left, _ground.Bottom)
                )
            );
        }

        return placed;
    }

    private double Draw(double least, double most) => new Geometric(least, most).At(_rng.Unit());

    /// <summary>The value for each unit of area of the first box that a knapsack would leave out.</summary>
    private double PriceOfGround()
    {
        var (left, price) = (_ground.Area * _rng.Between(0.9, 1.3), 0.0);
        foreach (
            var stock in _stocks.OrderByDescending(stock => stock.Value / stock.Tile.Area).TakeWhile(_ => left > 0)
        )
        {
            (left, price) = (
                left - stock.Count * stock.Tile.Area,
                stock.Value > 0 ? stock.Value / stock.Tile.Area : price
            );
        }
        return price > 0 ? price : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Node> Followers(List<Node> beam, int breadth)
    {
        var (costs, moves) = (
            new double[MostFollowers * beam.Count],
            new (int Node, int Option)[MostFollowers * beam.Count]
        );
        Array.Fill(costs, double.PositiveInfinity);
        for (var index = 0; index < beam.Count; index++)
        {
            Looks += _options.Length;
            var own = costs.AsSpan(MostFollowers * index, MostFollowers);
            var (node, worst) = (beam[index], 0);
            for (var option = 0; option < _options.Length; option++)
            {
                if (!Fits(node, _options[option]) || CostOf(node, _options[option]) is var cost && cost >= own[worst])
                    continue;
                (own[worst], moves[MostFollowers * index + worst]) = (cost, (index, option));
                for (var other = 0; other < MostFollowers; other++)
                    worst = own[other] > own[worst] ? other : worst;
            }
        }

        Array.Sort(costs, moves);
        List<Node> next = [];
        HashSet<ulong> seen = [];
        for (var rank = 0; rank < costs.Length && double.IsFinite(costs[rank]) && next.Count < breadth; rank++)
        {
            var follower = After(beam[moves[rank].Node], moves[rank].Option);
            if (seen.Add(HashOf(follower)))
                next.Add(follower);
        }

        return next;
    }

    private bool Fits(Node node, in Option option) =>
        option.Width <= node.Gap + _slack
        && node.Level + option.Depth <= _depth + _slack
        && node.Left[option.Stock] > 0;

    /// <summary>The waste that is sure to come counts with that which is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CostOf(Node node, in Option option)
    {
        var (top, rest) = (node.Level + option.Depth, node.Gap - option.Width);
        var (higher, lower) = (
            Math.Max(node.Beside.Before, node.Beside.After),
            Math.Min(node.Beside.Before, node.Beside.After)
        );
        bool IsFlush(double level) => Math.Abs(top - Math.Min(level, _depth)) <= _slack;

        var steps =
            node.Skyline.Ledges.Length
            + (
                rest > _slack ? 1
                : IsFlush(lower) ? -1
                : 0
            )
            - (IsFlush(higher) ? 1 : 0);
        var beside = rest > _slack ? _across.Unfilled(rest) * (Math.Min(top, lower) - node.Level) : 0;
        var above = option.Width * (_along.Unfilled(Math.Max(0, _depth - top)) - node.UnfilledAbove);
        var waste = node.Waste + node.WasteAbove + above + beside;
        return waste
            + Math.Max(0, waste - _mostWaste)
            + _stepPrice * (steps + 0.1 * _rng.Unit())
            - node.Gain
            - option.Gain;
    }

    private Node After(Node node, int chosen)
    {
        var (option, atStart) = (_options[chosen], node.Beside.Before >= node.Beside.After);
        var start = node.Skyline.Start + (atStart ? 0 : node.Gap - option.Width);
        int[] left = [.. node.Left];
        left[option.Stock]--;
        Looks += LooksPerNode + left.Length / 8 + node.Skyline.Ledges.Length;

        // A niche that nothing fits is lost up to its lower side.
        var (skyline, waste) = (
            node.Skyline.Raised(option.Width, node.Level + option.Depth, atStart, _slack),
            node.Waste
        );
        while (skyline.Ledges.Length > 1 && !AnyFits(skyline, left))
        {
            var level = Math.Min(skyline.Beside.Before, skyline.Beside.After);
            waste += skyline.Gap * (level - skyline.Level);
            skyline = skyline.Raised(skyline.Gap, level, atStart: true, _slack);
        }

        double above = 0,
            from = 0;
        foreach (var (end, level) in skyline.Ledges)
            (above, from) = (above + (end - from) * _along.Unfilled(Math.Max(0, _depth - level)), end);
        return new Node(skyline, left, new Step(node.Trail, chosen, start, node.Level))
        {
            Waste = waste,
            WasteAbove = above,
            UnfilledAbove = _along.Unfilled(Math.Max(0, _depth - skyline.Level)),
            Gain = node.Gain + option.Gain,
            Value = node.Value + _stocks[option.Stock].Value,
            Taken = node.Taken + option.Hash,
        };
    }

    private bool AnyFits(in Skyline skyline, int[] left)
    {
        var (gap, room) = (skyline.Gap + _slack, _depth + _slack - skyline.Level);
        foreach (ref readonly var option in _options.AsSpan())
        {
            if (option.Width <= gap && option.Depth <= room && left[option.Stock] > 0)
                return true;
        }

        Looks += _options.Length / 4;
        return false;
    }

    private ulong HashOf(Node node)
    {
        var (hash, grain) = (node.Taken, 1e6 / (_width + _depth));
        foreach (var (end, level) in node.Skyline.Ledges)
        {
            hash =
                (hash ^ (hash >> 29) ^ ((ulong)(end * grain + 0.37) << 24) ^ (ulong)(level * grain + 0.37))
                * 0x9E3779B97F4A7C15;
        }
        return hash;
    }

    /// <summary>A box in one of its lies, with its width across the ground. The hash is its stock's.</summary>
    private readonly record struct Option(int Stock, int Lie, double Width, double Depth, double Gain, ulong Hash);

    private sealed class Step(Step? before, int option, double start, double level)
    {
        public Step? Before => before;
        public int Option => option;
        public double Start => start;
        public double Level => level;
    }

    /// <param name="Skyline">Something fits its niche, or nothing does anywhere.</param>
    /// <param name="Left">How many of each stock.</param>
    /// <param name="Trail">The last box.</param>
    private sealed record Node(Skyline Skyline, int[] Left, Step? Trail)
    {
        public double Gap { get; } = Skyline.Gap;
        public double Level { get; } = Skyline.Level;
        public (double Before, double After) Beside { get; } = Skyline.Beside;
        public double Waste { get; init; }

        /// <summary>What no boxes can fill between the skyline and the far end, and that depth above the niche.</summary>
        public double WasteAbove { get; init; }
        public double UnfilledAbove { get; init; }
        public double Gain { get; init; }
        public double Value { get; init; }

        /// <summary>A hash of the boxes that are placed.</summary>
        public ulong Taken { get; init; }
    }
}
