using CBLP.Model;

namespace CBLP.Formats.Report;

/// <summary>A result that has a layout, with the figures and colors that its drawings and sections share.</summary>
internal sealed class Subject
{
    public Subject(Result result)
    {
        Result = result;
        Layout = result.Best!;
        Basis = Basis.Of(result);
        Figures = new Figures(result);
        Comparison = Comparison.Of(result);
        Masses = new MassPalette(result.Problem);
        Types = Basis.IsBundle || !Basis.HasMasses ? new TypePalette(result.Problem) : null;
    }

    public Result Result { get; }

    public MeasuredLayout Layout { get; }

    public Problem Problem => Result.Problem;

    public Basis Basis { get; }

    public Figures Figures { get; }

    /// <summary>Null unless it is a change of an earlier layout.</summary>
    public Comparison? Comparison { get; }

    public MassPalette Masses { get; }

    /// <summary>Null where the objects are colored by mass.</summary>
    public TypePalette? Types { get; }

    public string Fill(int item) => Types?.Fill(item) ?? Masses.Fill(Problem.Objects[item].Mass);

    /// <summary>For text on <see cref="Fill"/>.</summary>
    public string Ink(int item) => Types is null ? Masses.Ink(Problem.Objects[item].Mass) : TypePalette.Ink;
}
