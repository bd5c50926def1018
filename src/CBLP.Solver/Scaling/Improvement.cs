using CBLP.Model;

namespace CBLP.Solver.Scaling;

internal static class Improvement
{
    /// <summary>
    /// The better of two layouts. Where they differ only by rounding the first stays, or the user's units would
    /// decide between them.
    /// </summary>
    public static MeasuredLayout? Or(this MeasuredLayout? first, MeasuredLayout? ifBetter) =>
        first is null || ifBetter?.Beats(first, ScaledProblem.Rounding) == true ? ifBetter : first;
}
