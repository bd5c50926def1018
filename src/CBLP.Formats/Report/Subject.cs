using CBLP.Model;

namespace CBLP.Formats.Report;

/// <summary>A result that has a layout, with the figures and colors that its drawings and sections share.</summary>
internal sealed class Subject
{
    private readonly int[] _listed;

    public Subject(Result result)
    {
        Result = result;
        Layout = result.Best!;
        Basis = Basis.Of(result);
        Figures = new Figures(result);
        Comparison = Comparison.Of(result);
        Frame = new PlanFrame(Layout);
        _listed = ListedPlaces(Layout);

        // The colors are those of all objects, so that they stay from one choice of objects to the next.
        Masses = new MassPalette(result.Problem);
        Types = Basis.IsBundle || !Basis.HasMasses ? new TypePalette(result.Problem) : null;
    }

    public Result Result { get; }

    public MeasuredLayout Layout { get; }

    /// <summary>With only the objects that are placed. The result's problem has all.</summary>
    public Problem Problem => Layout.Problem;

    public PlanFrame Frame { get; }

    public Basis Basis { get; }

    public Figures Figures { get; }

    /// <summary>Null unless it is a change of an earlier layout.</summary>
    public Comparison? Comparison { get; }

    public MassPalette Masses { get; }

    /// <summary>Null where the objects are colored by mass.</summary>
    public TypePalette? Types { get; }

    /// <summary>For each placed object, its place in the list of all.</summary>
    public static int[] ListedPlaces(MeasuredLayout layout) =>
        [.. Enumerable.Range(0, layout.Whole.Objects.Length).Except(layout.Layout.LeftOut)];

    public string Fill(int item) => Types?.Fill(_listed[item]) ?? Masses.Fill(Problem.Objects[item].Mass);

    /// <summary>For text on <see cref="Fill"/>.</summary>
    public string Ink(int item) => Types is null ? Masses.Ink(Problem.Objects[item].Mass) : TypePalette.Ink;
}
