using System.Numerics;
using System.Xml.Linq;
using CBLP.Model;
using static CBLP.Formats.Markup;

namespace CBLP.Formats.Report;

/// <summary>
/// How a view from above lies on the page. A long strip would be a mere line there, so it is cut into pieces that lie
/// side by side.
/// </summary>
internal sealed class PlanFrame
{
    /// <summary>
    /// A strip stays whole up to this many times its breadth, as it lies across the page or runs down it.
    /// </summary>
    private const double LongestRow = 14,
        LongestColumn = 6;

    /// <summary>A page is wider than tall, so a drawing may be this many times as wide as a round one.</summary>
    private const double WidestShare = 1.5;

    /// <summary>Between two pieces, as a share of their breadth.</summary>
    private const double GapShare = 0.3;

    private const int MostPieces = 31;

    /// <summary>In the drawing's units: around the wall, below it for the scale, and across for the same.</summary>
    private const double Rim = 30,
        Footer = 100,
        LeastWidth = 1200;

    private readonly Extent _ground;
    private readonly double _pitch;

    public PlanFrame(MeasuredLayout layout)
    {
        _ground = WallSection.Widest(layout).Extent;
        IsAlongX = _ground.Width >= _ground.Height;
        var (length, breadth) = IsAlongX ? (_ground.Width, _ground.Height) : (_ground.Height, _ground.Width);

        // Together the pieces are a little wider than tall. An odd number keeps the middle, with its marks, off a cut.
        var fitting = (int)Math.Min(MostPieces, Math.Round(Math.Sqrt(length / breadth / (IsAlongX ? 3 : 1))));
        Pieces = length > (IsAlongX ? LongestRow : LongestColumn) * breadth ? fitting | 1 : 1;
        PieceLength = length / Pieces;
        _pitch = (1 + GapShare) * breadth;

        var more = (Pieces - 1) * _pitch;
        var laid = IsAlongX
            ? Window(0) with
            {
                Bottom = _ground.Bottom - more,
            }
            : Window(0) with
            {
                Right = _ground.Right + more,
            };
        Scale = 2 * Marks.Span / Math.Max(laid.Height, laid.Width / WidestShare);
        IsWide = Pieces > 1 || laid.Width > 2 * laid.Height;
        var drawn = laid.Times(Scale).Grown(Math.Max(0, LeastWidth - laid.Width * Scale) / 2, 0);

        // The scale would touch a straight wall.
        Drawn = layout.Problem.Container.Wall is null ? drawn : drawn with { Bottom = drawn.Bottom - Rim };
    }

    /// <summary>Drawing units for each of the problem's.</summary>
    public double Scale { get; }

    /// <summary>What the pieces take together, in the drawing's units.</summary>
    public Extent Drawn { get; }

    /// <summary>Whether it needs the page's whole width.</summary>
    public bool IsWide { get; }

    public bool IsAlongX { get; }

    public int Pieces { get; }

    public double PieceLength { get; }

    public XElement Canvas(string label) =>
        Marks.Canvas(
            "plan",
            label,
            Drawn.Left - Rim,
            -Drawn.Top - Rim,
            Drawn.Width + 2 * Rim,
            Drawn.Height + 2 * Rim + Footer
        );

    public int PieceAt(Complex point)
    {
        var along = IsAlongX ? point.Real - _ground.Left : point.Imaginary - _ground.Bottom;
        return Math.Clamp((int)(along / PieceLength), 0, Pieces - 1);
    }

    public bool Shows(int piece, Footprint shape) => Pieces == 1 || Window(piece).Meets(Extent.Of(shape));

    /// <summary>Cuts a piece out of a drawing of the whole, and moves it to its place.</summary>
    /// <param name="piece">From 0.</param>
    /// <param name="id">No other element of the page has it.</param>
    /// <param name="content">The drawing.</param>
    public IEnumerable<XElement> Cut(int piece, string id, IEnumerable<XElement> content)
    {
        if (Pieces == 1)
            return content;

        var (window, spare) = (Window(piece).Times(Scale), GapShare / (1 + GapShare) * _pitch * Scale / 2);
        var (before, after) = (piece == 0 ? Rim : 0, piece == Pieces - 1 ? Rim : 0);
        var shown = IsAlongX
            ? window.Grown(0, spare) with
            {
                Left = window.Left - before,
                Right = window.Right + after,
            }
            : window.Grown(spare, 0) with
            {
                Bottom = window.Bottom - before,
                Top = window.Top + after,
            };
        var cutter = Tag(
            "rect",
            ("x", shown.Left),
            ("y", -shown.Top),
            ("width", shown.Width),
            ("height", shown.Height)
        );
        var (right, down) = IsAlongX ? (-PieceLength, _pitch) : (_pitch, PieceLength);
        var move = $"translate({piece * right * Scale:F2} {piece * down * Scale:F2})";
        return [Tag("g", ("transform", move)).With(Marks.Inside(id, cutter, content).AsEnumerable())];
    }

    private Extent Window(int piece)
    {
        var start = (IsAlongX ? _ground.Left : _ground.Bottom) + piece * PieceLength;
        return IsAlongX
            ? _ground with
            {
                Left = start,
                Right = start + PieceLength,
            }
            : _ground with
            {
                Bottom = start,
                Top = start + PieceLength,
            };
    }
}
