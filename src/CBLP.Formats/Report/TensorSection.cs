using System.Xml.Linq;
using CBLP.Model;
using static CBLP.Formats.Report.Blocks;

namespace CBLP.Formats.Report;

/// <summary>The inertia tensor.</summary>
internal sealed class TensorSection(Subject subject)
{
    private readonly Figures _figures = subject.Figures;
    private readonly MeasuredLayout _layout = subject.Layout;

    public XElement Draw()
    {
        var inertia = _layout.Inertia;
        var (xx, yy, zz, xy, xz, yz) = inertia;
        string Shown(double entry) => Figures.Number(Math.Abs(entry) < Limits.Slack * inertia.Trace ? 0 : entry);
        string[] Row(string axis, params double[] entries) => [axis, .. entries.Select(Shown)];
        var body = subject.Problem.Container.Structure.Mass > 0 ? "the objects and the structure" : "the objects alone";
        return Section(
            "Inertia tensor",
            Table(
                "tensor",
                [_figures.InertiaUnit, "x", "y", "z"],
                [Row("x", xx, -xy, -xz), Row("y", -xy, yy, -yz), Row("z", -xz, -yz, zz)]
            ),
            Note(
                $"Of {body}, about their center of mass. Each object counts as a uniform solid. "
                    + $"The principal axis nearest to z is tilted by {inertia.Tilt:0.###}°."
            )
        );
    }
}
