using CBLP.Solver.Numerics;

namespace CBLP.Solver.Mending;

/// <summary>
/// The search for the least change: it loosens objects until there is a layout, and then sends them home again.
/// </summary>
internal sealed class Homecoming(Revision revision, Repair repair, Rng rng)
{
    /// <summary>The share of the attempts that only seek another layout of the same cost, to go on from.</summary>
    private const double SidewaysShare = 0.3;

    /// <summary>
    /// A spot gets so many attempts, each from the start and with a budget of this power of its number.
    /// </summary>
    private const int MostAttempts = 14;

    /// <summary>
    /// Before each attempt from this one on, an eviction is tried. It moves more objects, but seldom fails.
    /// </summary>
    private const int FirstEviction = 4;

    private const double BudgetGrowth = 1.15;

    private readonly Sketch _sketch = revision.Sketch;
    private readonly double _usualCost = revision
        .Sketch.Parts.Select(part => revision.CostOf(part.Item))
        .Where(cost => cost > 0)
        .DefaultIfEmpty(1)
        .Average();

    /// <summary>
    /// Mends a large layout one spot after another, each with a budget of its own. With one for all, an overlap would
    /// spread to ever more objects, where two or three that trade places end it.
    /// </summary>
    public void MendSpots(int patience)
    {
        double EnergyOf(int item) => _sketch.EnergyAt(item, _sketch[item]);
        var eviction = new Eviction(revision, repair.Relocation, _usualCost);
        foreach (var spot in revision.Troubled.Items.OrderByDescending(EnergyOf).ToList())
        {
            var (cost, tolerated) = (revision.Cost, _sketch.WholeEnergy > 0 ? double.PositiveInfinity : 0);
            revision.Mark();
            revision.AttendTo(spot);
            for (var attempt = 1; attempt <= MostAttempts && !repair.IsOver; attempt++)
            {
                if (attempt >= FirstEviction && eviction.From(spot))
                    break;

                repair.Budget = cost + Math.Pow(attempt, BudgetGrowth) * _usualCost;
                if (repair.Run(patience, tolerated))
                    break;
                revision.Revert();
                revision.AttendTo(spot);
            }
        }

        revision.Survey();
    }

    /// <summary>Raises the budget whenever the repair stalls.</summary>
    /// <param name="patience">See <see cref="Repair.Run"/>.</param>
    /// <param name="most">The budget stays under this.</param>
    /// <returns>Whether the revision is valid.</returns>
    public bool Widen(int patience, double most)
    {
        repair.Budget = revision.Cost;
        while (!repair.Run(patience) && !repair.IsOver)
        {
            // Much trouble takes many objects, and is not worth a stall for each of them.
            var step = revision.CostOf(rng.Below(_sketch.Parts.Length));
            var wider = repair.Budget + Math.Max(step * (1 + revision.Troubled.Count / 8), 0.1 * repair.Budget);
            if (wider > most && repair.Budget >= most)
                return false;
            repair.Budget = Math.Min(wider, most);
        }

        return revision.IsValid;
    }

    /// <summary>One attempt on a valid revision, which is valid again afterward and costs no more.</summary>
    /// <returns>False if no object is left that could go home.</returns>
    public bool Narrow(int patience)
    {
        var away = revision.Loose.Items.FindAll(revision.IsAway);
        _sketch.Work += revision.Loose.Count;
        if (away.Count == 0)
            return false;

        double EnergyAtHome(int item) => _sketch.EnergyAt(item, revision.HomeOf(item)!.Value) / revision.CostOf(item);
        var (one, other) = (away[rng.Below(away.Count)], away[rng.Below(away.Count)]);
        var leaver = EnergyAtHome(one) <= EnergyAtHome(other) ? one : other;

        revision.Mark();
        repair.Budget = rng.Chance(SidewaysShare) ? revision.Cost : revision.Cost - 1e-3 * revision.CostOf(leaver);
        repair.Force(() => revision.SendHome(leaver));
        if (!repair.Run(patience))
            revision.Revert();
        return true;
    }

    /// <summary>
    /// Sends home each object of a valid revision whose place is free, if no limit is missed by that.
    /// </summary>
    public void SendAllThatFit()
    {
        foreach (var item in revision.Loose.Items.FindAll(item => revision.HomeOf(item) is not null))
        {
            if (_sketch.EnergyAt(item, revision.HomeOf(item)!.Value) > 0)
                continue;

            revision.Begin();
            revision.SendHome(item);
            if (_sketch.WholeEnergy == 0)
                revision.Commit();
            else
                revision.Undo();
        }
    }
}
