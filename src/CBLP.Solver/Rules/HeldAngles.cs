using CBLP.Solver.Grounds;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>
/// Boxes that may have only some angles. Their <see cref="Outline"/> takes any angle to the nearest of those, in the
/// kernel and in the exact model alike. All that is left is that their shelves cannot be turned.
/// </summary>
internal sealed class HeldAngles(Outline[] outlines) : PlacementRule
{
    public static HeldAngles? Of(ScaledProblem problem) =>
        problem.Outlines is { } outlines && outlines.Any(outline => outline.IsHeld) ? new HeldAngles(outlines) : null;

    public override Freedom FreedomOf(int item) => outlines[item].IsHeld ? Freedom.Fixed : Freedom.TurnsAndShifts;
}
