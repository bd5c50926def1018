namespace CBLP.Model.Rules;

/// <summary>The center of mass stays in the box around the target.</summary>
internal sealed class BalanceTolerance : IRule
{
    public IEnumerable<Violation> Check(MeasuredLayout measured)
    {
        var (balance, center) = (measured.Problem.Balance, measured.CenterOfMass);
        (char Name, double? Offset, double? Tolerance, double Slack)[] axes =
        [
            ('x', center.X - balance.TargetX, balance.ToleranceX, measured.RadialSlack),
            ('y', center.Y - balance.TargetY, balance.ToleranceY, measured.RadialSlack),
            ('z', center.Z - balance.TargetZ, balance.ToleranceZ, measured.HeightSlack),
        ];
        return axes
            .Where(axis => Math.Abs(axis.Offset ?? 0) > axis.Tolerance + axis.Slack)
            .Select(axis => Violation.Of("balance", $"the center of mass is {axis.Offset:G6} off the target in {axis.Name}, beyond the tolerance of {axis.Tolerance}"));
    }
}
