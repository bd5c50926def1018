using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Rig.Trials;

internal static class TrialProblems
{
    /// <summary>Each has a scale of its own, so that no other problem's value can pass for its own.</summary>
    public static Problem Draw(string name, int objects, Random random, bool hasHub = false, bool isOffAxis = false)
    {
        var scale = Math.Exp(4 * random.NextDouble());
        var items = Enumerable
            .Range(1, objects)
            .Select(number => new LayoutObject(
                $"{number}",
                scale * (0.3 + 0.7 * random.NextDouble()),
                1,
                random.Next(1, 10)
            ))
            .ToList();
        var container = new Cylinder(Enumerable.Repeat(2.0, random.Next(1, 5))) { HubRadius = hasHub ? scale : 0 };
        var balance = new Balance(
            targetX: isOffAxis ? 0.1 * scale : 0,
            toleranceX: 0.01 * scale,
            toleranceY: 0.01 * scale
        );
        return new Problem(container, Objective.Radius, items, balance, name: name);
    }
}
