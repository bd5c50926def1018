namespace CBLP.Model.Rules;

/// <summary>Formula 3: shelf loads do not grow upward.</summary>
internal sealed class MassOrder : IRule
{
    public IEnumerable<Violation> Check(MeasuredLayout measured)
    {
        var (problem, loads) = (measured.Problem, measured.Loads);
        for (var shelf = 1; problem.MassOrder && shelf < loads.Length; shelf++)
        {
            if (loads[shelf] > loads[shelf - 1] + Limits.Slack * problem.TotalMass)
                yield return Violation.Of("mass order", $"shelf {shelf + 1} carries {loads[shelf]:G9}, more than the {loads[shelf - 1]:G9} on the shelf below");
        }
    }
}
