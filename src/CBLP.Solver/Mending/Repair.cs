using System.Numerics;
using CBLP.Solver.Numerics;

namespace CBLP.Solver.Mending;

/// <summary>
/// Anneals a revision until it breaks no rule, while the cost of its loose objects stays within a budget. Each step
/// moves an object that is in trouble or one that is in its way, sends others home to pay for that, and nudges the
/// loose ones nearby.
/// </summary>
internal sealed class Repair(Revision revision, Rng rng, CancellationToken cancellation)
{
    /// <summary>A step may raise the energy around it by about this share.</summary>
    private const double Temperature = 0.12;

    /// <summary>The most objects that are nudged together, off a grid and on one.</summary>
    private const int MostNudged = 12,
        MostSnapped = 5;

    /// <summary>Of a cost, which is a sum that has been added to and taken from.</summary>
    private const double Rounding = 1e-9;

    private readonly Sketch _sketch = revision.Sketch;
    private readonly ItemSet _group = new(revision.Sketch.Parts.Length);
    private readonly List<int> _candidates = [];

    public Relocation Relocation { get; } = new(revision, rng);

    public Nudging Nudging { get; } = new(revision.Sketch, cancellation);

    /// <summary>The most that the loose objects may cost.</summary>
    public double Budget { get; set; } = double.PositiveInfinity;

    /// <summary>The sketch's work at which all has to end.</summary>
    public long Deadline { get; set; }

    public bool IsOver => _sketch.Work >= Deadline || cancellation.IsCancellationRequested;

    /// <param name="patience">It gives up after this many steps in a row that reach no new low.</param>
    /// <param name="tolerated">This much may be left of the energy that is on no single object.</param>
    /// <returns>Whether all else is mended.</returns>
    public bool Run(int patience, double tolerated = 0)
    {
        bool IsMended() => revision.Troubled.Count == 0 && _sketch.WholeEnergy <= tolerated;

        // The energy is known only by its changes, so each new low is where they sum to less than ever.
        double aboveLow = 0;
        for (var idle = 0; idle < patience && !IsMended() && !IsOver; idle++)
        {
            revision.Begin();

            Propose();
            aboveLow += Conclude();
            if (aboveLow < -0.02 * revision.EnergyBefore)
                (aboveLow, idle) = (0, 0);
        }

        return IsMended();
    }

    /// <summary>A step that is taken whatever it breaks.</summary>
    public void Force(Action move)
    {
        revision.Begin();
        move();
        Nudging.Settle(Gather(), bar: double.PositiveInfinity);
        revision.Commit();
    }

    /// <returns>The change of the energy.</returns>
    private double Conclude()
    {
        if (Pay())
        {
            var group = Gather();
            var bar = revision.EnergyBefore * (1 + Temperature * rng.Exponential());
            if (Nudging.Settle(group, bar) <= bar && _sketch.EnergyOf(revision.Moving) is var energy && energy <= bar)
            {
                revision.Commit();
                return energy - revision.EnergyBefore;
            }
        }

        revision.Undo();
        return 0;
    }

    private void Propose()
    {
        var focus = Focus();
        var kind = rng.Unit();
        if (!revision.Loose.Contains(focus))
        {
            Free(focus);
        }
        else if (kind < 0.2)
        {
            Free(InWayOf(focus) ?? AnyObject());
            revision.Take(focus);
        }
        else if (kind < 0.32)
        {
            Relocate(focus);
            if (InWayOf(focus) is { } evicted)
                Relocate(evicted);
        }
        else if (kind < 0.42)
        {
            Swap(focus, rng.Chance(0.5) ? revision.Loose.Draw(rng) : AnyObject());
        }
        else if (kind < 0.56)
        {
            revision.Take(focus);
            Relocation.Trade(focus);
        }
        else if (kind < 0.68)
        {
            Shake(focus);
        }
        else
        {
            Relocate(focus);
        }
    }

    /// <summary>
    /// Mostly a troubled object, and rather a loose one. A limit on the whole layout may be mended by any.
    /// </summary>
    private int Focus()
    {
        if (revision.Troubled.Count == 0 || rng.Chance(_sketch.WholeEnergy > 0 ? 0.4 : 0.1))
            return revision.Loose.Count > 0 && rng.Chance(0.65) ? revision.Loose.Draw(rng) : AnyObject();

        var (one, other) = (revision.Troubled.Draw(rng), revision.Troubled.Draw(rng));
        if (revision.Loose.Contains(one))
            return one;

        // Of several that are at home and clash, the one in their middle is the one to go.
        double EnergyOf(int item) => _sketch.EnergyAt(item, _sketch[item]);
        return InWayOf(other) is { } partner && EnergyOf(partner) > EnergyOf(other) ? partner : other;
    }

    private int AnyObject() => rng.Below(_sketch.Parts.Length);

    /// <summary>One of the objects that it has a strain with, the deeper the likelier.</summary>
    private int? InWayOf(int item)
    {
        var (chosen, sum) = (default(int?), 0.0);
        foreach (ref readonly var strain in _sketch.Strains(item, _sketch[item]))
        {
            if (strain.Other == Strain.Fixture)
                continue;
            sum += strain.Depth;
            chosen = rng.Unit() * sum <= strain.Depth ? strain.Other : chosen;
        }

        return chosen;
    }

    private void Free(int item)
    {
        revision.Take(item);
        var kind = rng.Unit();
        if (kind < 0.35)
            Relocation.Move(item);
        else if (kind < 0.6)
            Relocation.Trade(item);
    }

    private void Relocate(int item)
    {
        revision.Take(item);
        Relocation.Move(item, thoroughness: rng.Chance(0.3) ? 0.2 : 1);
    }

    private void Swap(int one, int other)
    {
        revision.Take(one);
        revision.Take(other);
        var (first, second) = (_sketch[one], _sketch[other]);
        _sketch.Place(one, Relocation.InPlaceOf(one, second));
        if (rng.Chance(0.5))
            _sketch.Place(other, Relocation.InPlaceOf(other, first));
        else
            Relocation.Move(other);
    }

    /// <summary>Turns an object, or moves it by a fraction of its size or a step of the grid.</summary>
    private void Shake(int item)
    {
        revision.Take(item);
        var (part, pose) = (_sketch.Parts[item], _sketch[item]);
        var (x, y) = rng.InDisc(Math.Max(2 * _sketch.Pitch ?? 0, part.Radius * Math.Pow(0.02, rng.Unit())));
        var turns = part.Given.HasAngle && (part.Pin is not null || rng.Chance(0.5));
        _sketch.Place(
            item,
            turns
                ? part.TurnedOnGround(pose, Relocation.AngleFor(item, pose.Degrees))
                : pose with
                {
                    At = part.Pin ?? pose.At + new Complex(x, y),
                }
        );
    }

    /// <summary>
    /// Sends objects home until the budget holds. Those that have just been moved are near the trouble, and come first.
    /// </summary>
    /// <returns>False if it cannot be done.</returns>
    private bool Pay()
    {
        while (revision.Cost > Budget * (1 + Rounding))
        {
            if (!FindAway(rng.Chance(0.7) ? revision.Changed : revision.Loose) && !FindAway(revision.Loose))
                return false;

            double EnergyAtHome(int item) => _sketch.EnergyAt(item, revision.HomeOf(item)!.Value);
            var (one, other) = (_candidates[rng.Below(_candidates.Count)], _candidates[rng.Below(_candidates.Count)]);
            revision.SendHome(EnergyAtHome(one) <= EnergyAtHome(other) ? one : other);
        }

        return true;
    }

    private bool FindAway(ItemSet among)
    {
        _candidates.Clear();
        _candidates.AddRange(among.Items.Where(item => revision.IsAway(item) && !revision.Moving.Contains(item)));
        _sketch.Work += among.Count / 2;
        return _candidates.Count > 0;
    }

    /// <summary>
    /// The loose objects of this step with their loose neighbors and, where a limit is missed, a few from anywhere.
    /// </summary>
    private ItemSet Gather()
    {
        var most = _sketch.Pitch is null ? MostNudged : MostSnapped;
        _group.Clear();
        foreach (var item in revision.Moving.Items.Where(revision.Loose.Contains))
            _group.Add(item);

        // The list grows as the neighbors join.
        for (var index = 0; index < revision.Moving.Count && _group.Count < most; index++)
        {
            FindNeighbors(revision.Moving.Items[index]);
            foreach (var neighbor in _candidates.TakeWhile(_ => _group.Count < most))
                Enlist(neighbor);
        }

        var helpers = revision.Loose.Count > 0 && _sketch.LimitEnergy(_sketch.Moments) > 0 ? most : 0;
        for (var tries = 0; tries < helpers && _group.Count < most + 2; tries++)
            Enlist(revision.Loose.Draw(rng));
        return _group;
    }

    private void Enlist(int item)
    {
        revision.Take(item);
        _group.Add(item);
    }

    /// <summary>The loose objects that it has a strain with, and then those that it nearly touches.</summary>
    private void FindNeighbors(int item)
    {
        _candidates.Clear();
        foreach (ref readonly var strain in _sketch.Strains(item, _sketch[item]))
        {
            if (strain.Other != Strain.Fixture && revision.Loose.Contains(strain.Other))
                _candidates.Add(strain.Other);
        }

        var (center, radius) = (_sketch.GroundOf(item).Center, _sketch.Parts[item].Radius);
        foreach (var other in _sketch.Near(_sketch[item].Seat.Shelf, center, radius))
        {
            var isNear =
                Strain.Length(_sketch.GroundOf(other).Center - center) < 1.1 * (radius + _sketch.Parts[other].Radius);
            if (isNear && revision.Loose.Contains(other))
                _candidates.Add(other);
        }
    }
}
