using System.Numerics;

namespace CBLP.Solver.Mending;

/// <summary>
/// An ejection chain for dense layouts, which have holes only for small objects. An object takes the place of some
/// smaller ones, and each of those does likewise. The sizes fall, so the chain ends, and it leaves no overlap behind.
/// </summary>
internal sealed class Eviction(Revision revision, Relocation relocation, double usualCost)
{
    /// <summary>The factor on the usual number of samples.</summary>
    private const int Thoroughness = 8;

    private const int MostObjects = 150;

    private readonly Sketch _sketch = revision.Sketch;

    /// <returns>False if some object found no place. All are then where they were.</returns>
    public bool From(int first)
    {
        List<int> homeless = [first];
        revision.Begin();
        revision.Take(first);
        while (homeless.Count > 0)
        {
            var item = homeless.MaxBy(other => _sketch.Parts[other].Radius);
            if (revision.Moving.Count > MostObjects || CheapestPose(item) is not { } pose)
            {
                revision.Undo();
                return false;
            }

            homeless.Remove(item);
            _sketch.Place(item, pose);
            foreach (var strain in _sketch.Strains(item, pose).ToArray())
            {
                if (_sketch.EnergyOf(strain) == 0 || homeless.Contains(strain.Other))
                    continue;
                revision.Take(strain.Other);
                _sketch.Lift(strain.Other);
                homeless.Add(strain.Other);
            }
        }

        revision.Commit();
        return true;
    }

    /// <summary>On its own seat, so that no load changes. The limits on the whole layout decide among equals.</summary>
    private Pose? CheapestPose(int item)
    {
        var start = _sketch[item];
        var (best, least) = (default(Pose?), (Price: double.MaxValue, Limits: 0.0));
        void Consider(in Pose pose)
        {
            var price = PriceOf(item, pose);
            if (price > least.Price)
                return;
            var rank = (price, _sketch.LimitEnergyAt(item, pose));
            if (rank.CompareTo(least) < 0)
                (best, least) = (pose, rank);
        }

        Consider(OnGrid(item, start));
        for (var sample = 0; sample < Thoroughness * relocation.UsualSamples && least != (0, 0); sample++)
        {
            var pose = relocation.Sample(item, start.Seat, start);
            Consider(OnGrid(item, pose));
            Consider(OnGrid(item, Relocation.PushedOut(_sketch, item, pose).Pose));
        }

        return best;
    }

    /// <summary>
    /// About how many moves a pose would lead to; infinite if it is on what cannot be evicted. An object of more than
    /// the mean radius seldom finds a hole, and its own chain grows steeply with its size.
    /// </summary>
    private double PriceOf(int item, in Pose pose)
    {
        double price = 0;
        foreach (ref readonly var strain in _sketch.Strains(item, pose))
        {
            if (_sketch.EnergyOf(strain) == 0)
                continue;
            if (strain.Other == Strain.Fixture)
                return double.PositiveInfinity;

            var other = _sketch.Parts[strain.Other];
            if (other.Pin is not null || other.Radius >= _sketch.Parts[item].Radius)
                return double.PositiveInfinity;
            var ownMove = revision.Loose.Contains(other.Item) ? 0 : revision.CostOf(other.Item) / usualCost;
            price += ownMove + Math.Pow(other.Radius, 4);
        }

        return price;
    }

    private Pose OnGrid(int item, in Pose pose)
    {
        if (_sketch.Pitch is not { } pitch || _sketch.Parts[item].Pin is not null)
            return pose;
        var steps = pose.At / pitch;
        return pose with { At = pitch * new Complex(Math.Round(steps.Real), Math.Round(steps.Imaginary)) };
    }
}
