using System.Xml.Linq;
using CBLP.Model;
using static CBLP.Formats.Markup;

namespace CBLP.Formats.Report;

/// <summary>The value against a study's first key, with a line for each combination of the others.</summary>
internal sealed class StudyPlot
{
    private const double Left = 84,
        Right = 580,
        Top = 16,
        Bottom = 300;

    /// <summary>Values that span more than this ratio get a logarithmic axis.</summary>
    private const double WideRange = 50;

    private const int MostTicks = 9;

    private static readonly string[] Colors = ["#3f83d1", "#e08214", "#1b9e77", "#d6456b", "#8a63d2", "#8c8c3a"];

    private readonly Result _result;
    private readonly Study _study;
    private readonly Dictionary<string, double> _across;
    private readonly double[] _values;

    public StudyPlot(Result result)
    {
        (_result, _study) = (result, result.Study!);
        _across = Across([.. _study.Cases.Select(one => one.Values[0]).Distinct()]);
        _values = [.. result.Cases.Select(found => found.Best?.Value).OfType<double>()];
    }

    public static string ValueTitle(Result result) =>
        result.Cases.All(found => found.Problem.Objective == result.Problem.Objective)
            ? $"{result.Problem.Objective}"
            : "Value";

    public XElement[] Draw()
    {
        if (_values.Length == 0)
            return [Blocks.Note("No case has a layout.")];
        var lines = Enumerable.Range(0, _study.Cases.Length).GroupBy(NameOfLine).ToList();
        var title = Blocks.Titled(ValueTitle(_result), _result.Problem.Units.Of(_result.Problem.Aim.Quantity));
        var plot = Tag("svg", ("class", "trade-off"), ("viewBox", "0 0 600 350"), ("role", "img"), ("font-size", 12))
            .With(
                Tag("title").With($"{title} against {_study.Keys[0]}"),
                Levels().Select(Level),
                Ticks().Select(tick => Text(tick.Value, Bottom + 20, "middle", Quote.Shortened(tick.Key, 14))),
                Text((Left + Right) / 2, Bottom + 44, "middle", _study.Keys[0]),
                Text(-(Top + Bottom) / 2, 12, "middle", title).Set(("transform", "rotate(-90)")),
                lines.Select((line, index) => Line(line, Colors[index % Colors.Length]))
            );
        var keys = lines.Select(
            (line, index) =>
                Tag("span")
                    .With(
                        Tag("i", ("class", "key"), ("style", $"background: {Colors[index % Colors.Length]}")),
                        line.Key
                    )
        );
        return lines.Count > 1 ? [plot, Blocks.Group("legend", keys)] : [plot];
    }

    private static XElement Text(double x, double y, string anchor, string text) =>
        Tag("text", ("x", x), ("y", y), ("text-anchor", anchor), ("fill", "currentColor")).With(text);

    /// <summary>Where each value of the first key stands. Words stand evenly, in their order.</summary>
    private static Dictionary<string, double> Across(string[] given)
    {
        double[] numbers = [.. given.Select(Quantities.Number).OfType<double>()];
        double[] places =
            numbers.Length < given.Length ? [.. given.Select((_, index) => (double)index)]
            : numbers.Min() > 0 && numbers.Max() > WideRange * numbers.Min()
                ? [.. numbers.Select(number => Math.Log(number))]
            : numbers;
        return given
            .Zip(places, (value, place) => (value, Left + 16 + (Right - Left - 32) * ShareOf(place, places)))
            .ToDictionary();
    }

    private static double ShareOf(double value, double[] all) =>
        all.Max() > all.Min() ? (value - all.Min()) / (all.Max() - all.Min()) : 0.5;

    private string NameOfLine(int index) =>
        string.Join(", ", _study.Keys.Zip(_study.Cases[index].Values, (key, value) => $"{key} = {value}").Skip(1));

    private double Up(double value) => Bottom - 10 - (Bottom - Top - 20) * ShareOf(value, _values);

    /// <summary>Those that have room for their labels.</summary>
    private List<KeyValuePair<string, double>> Ticks()
    {
        List<KeyValuePair<string, double>> ticks = [];
        foreach (var tick in _across.OrderBy(tick => tick.Value))
        {
            if (ticks.Count == 0 || tick.Value - ticks[^1].Value >= (Right - Left) / (MostTicks + 3))
                ticks.Add(tick);
        }

        return ticks;
    }

    private IEnumerable<double> Levels() =>
        Enumerable.Range(0, 5).Select(step => double.Lerp(_values.Min(), _values.Max(), step / 4.0)).Distinct();

    private XElement Level(double value) =>
        Tag("g")
            .With(
                Tag(
                    "path",
                    ("d", $"M{Left} {Up(value):F1}H{Right}"),
                    ("stroke", "currentColor"),
                    ("stroke-opacity", 0.15)
                ),
                Text(Left - 6, Up(value) + 4, "end", Figures.Number(value))
            );

    private XElement Line(IEnumerable<int> cases, string color)
    {
        var points = (
            from index in cases
            let best = _result.Cases[index].Best
            where best is not null
            let x = _across[_study.Cases[index].Values[0]]
            orderby x
            select (X: x, Y: Up(best.Value), Title: $"{_study.NameOf(index)}: {Figures.Number(best.Value)}")
        ).ToList();
        var path = string.Join(' ', points.Select(point => $"{point.X:F1},{point.Y:F1}"));
        return Tag("g", ("fill", color))
            .With(
                Tag("polyline", ("points", path), ("fill", "none"), ("stroke", color), ("stroke-width", 2)),
                points.Select(point =>
                    Tag("circle", ("cx", point.X), ("cy", point.Y), ("r", 4)).With(Tag("title").With(point.Title))
                )
            );
    }
}
