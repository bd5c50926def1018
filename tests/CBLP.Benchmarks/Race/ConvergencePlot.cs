using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace CBLP.Benchmarks.Race;

/// <summary>The best value over time on one problem: a line for each seed, in its entrant's color.</summary>
internal static class ConvergencePlot
{
    private const double Width = 760,
        Height = 380,
        FirstSecond = 0.1;

    private static readonly OxyColor[] Colors =
    [
        OxyColors.Gray,
        OxyColors.DarkOrange,
        OxyColors.RoyalBlue,
        OxyColors.SeaGreen,
        OxyColors.Crimson,
    ];

    public static string Svg(Finish[] finishes, Dictionary<string, double> references)
    {
        var winner = finishes.MinBy(finish => finish.Loss)!;
        var name = winner.Heat.Problem.Name;
        var reference = references.GetValueOrDefault(name, winner.Value);
        double Gap(double value) => 100 * winner.Heat.Gap(value, reference);

        // The first, rough layouts would flatten all that follows.
        double best = Gap(winner.Value),
            worst = finishes.Select(finish => Gap(finish.Value)).Where(double.IsFinite).DefaultIfEmpty().Max();
        var plot = new PlotModel
        {
            Title = name,
            Background = OxyColors.White,
            DefaultFont = "sans-serif",
        };
        plot.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendItemSpacing = 60,
                LegendPadding = 30,
                LegendMargin = -15,
            }
        );
        plot.Axes.Add(
            new LogarithmicAxis
            {
                Position = AxisPosition.Bottom,
                Title = "seconds",
                Minimum = FirstSecond,
            }
        );
        plot.Axes.Add(
            new LinearAxis
            {
                Title = $"% {(winner.Heat.Problem.Aim.IsMaximized ? "below" : "above")} {reference:G7}",
                Minimum = Math.Min(0, best) - 0.05,
                Maximum = worst + 1,
                MajorGridlineStyle = LineStyle.Dot,
                AxisTitleDistance = 20,
            }
        );
        foreach (var (index, entrant) in finishes.GroupBy(finish => finish.Heat.Entrant).Index())
        {
            foreach (var finish in entrant.Where(finish => finish.Curve.Length > 0))
            {
                var line = new StairStepSeries
                {
                    Title = finish.Heat.Seed == 1 ? entrant.Key.Name : null,
                    Color = Colors[index % Colors.Length],
                };
                line.Points.AddRange(
                    finish
                        .Curve.Append(finish.Curve[^1] with { Seconds = finish.Seconds })
                        .Select(at => new DataPoint(Math.Max(at.Seconds, FirstSecond), Gap(at.Value)))
                );
                plot.Series.Add(line);
            }
        }

        return new SvgExporter
        {
            Width = Width,
            Height = Height,
            UseVerticalTextAlignmentWorkaround = true,
        }.ExportToString(plot);
    }
}
