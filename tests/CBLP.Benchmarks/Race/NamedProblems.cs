using System.Globalization;
using CBLP.Formats.Json;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Benchmarks.Race;

/// <summary>The problems that a formula defines, and their published values.</summary>
internal static class NamedProblems
{
    public const string Forms =
        "linear-N, sqrt-N, invsqrt-N and equal-N have N circles of radius i, √i, 1/√i and 1. "
        + "squares-N and dominoes-N have N boxes of 1 by 1 and 2 by 1. "
        + "uniform-N-SHELVES, with -hub-RADIUS or -sizes-COUNT if wanted, has radii from 0.3 to 1 and a balance. "
        + "inertia-N-SHELVES seeks the least inertia of the same objects. "
        + "mixed-N-SHELVES has boxes and cylinders of many sizes, and boxes-N-SHELVES only such boxes. "
        + "zones-N-ZONES and bolts-N-ZONES have cylinders among rectangles at random and among small circles in a grid. "
        + "With -square or -strip at its end, any of these has such a box for its container.";

    /// <summary>A strip is about this many times as long as it is wide.</summary>
    private const double StripAspect = 4;

    private static readonly Dictionary<string, Func<double, double>> Radii = new()
    {
        ["linear"] = i => i,
        ["sqrt"] = Math.Sqrt,
        ["invsqrt"] = i => 1 / Math.Sqrt(i),
        ["equal"] = _ => 1,
    };

    /// <summary>Each row has a name, a value and its source.</summary>
    public static string RecordsPath { get; } = Path.Combine(AppContext.BaseDirectory, "Race", "records.csv");

    /// <summary>A file, or else a name.</summary>
    public static Problem Find(string given) => File.Exists(given) ? ProblemReader.Read(given) : Build(given);

    /// <exception cref="FormatException">There is no such problem.</exception>
    public static Problem Build(string name) =>
        name.Split('-') switch
        {
            [.. var round, "square"] => InBox(Build(string.Join('-', round)), aspect: 1).Renamed(name),
            [.. var round, "strip"] => InBox(Build(string.Join('-', round)), StripAspect).Renamed(name),
            [var family, var count] when Radii.TryGetValue(family, out var radius) => Circles(
                name,
                Whole(count),
                radius
            ),
            ["squares", var count] => Tiles(name, Whole(count), length: 1),
            ["dominoes", var count] => Tiles(name, Whole(count), length: 2),
            ["mixed", var count, var shelves] => new MixedProblem(Whole(count), Whole(shelves)).Build(name),
            ["zones", var count, var zones] => new ObstructedProblem(Whole(count), Whole(zones)).AmongRectangles(name),
            ["bolts", var count, var zones] => new ObstructedProblem(Whole(count), Whole(zones)).AmongBolts(name),
            ["inertia", var count, var shelves] => new UniformProblem(Whole(count), Whole(shelves)).ForInertia(name),
            ["uniform", var count, var shelves] => new UniformProblem(Whole(count), Whole(shelves)).Build(name),
            ["uniform", var count, var shelves, "sizes", var sizes] => new UniformProblem(Whole(count), Whole(shelves))
            {
                Sizes = Whole(sizes),
            }.Build(name),
            ["boxes", var count, var shelves] => new MixedProblem(Whole(count), Whole(shelves)) { BoxShare = 1 }.Build(
                name
            ),
            ["uniform", var count, var shelves, "hub", var hub] => new UniformProblem(Whole(count), Whole(shelves))
            {
                HubRadius = double.Parse(hub, CultureInfo.InvariantCulture),
            }.Build(name),
            _ => throw new FormatException($"\"{name}\" is neither a file nor a problem's name. {Forms}"),
        };

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>An open radius becomes an open length, and a given cylinder a box of its area.</summary>
    private static Problem InBox(Problem round, double aspect)
    {
        var area = round.HasOpenWall
            ? round.Objects.Sum(item => item.Area) / round.ShelfCount
            : Math.PI * Math.Pow(round.Container.Size, 2);
        var width = Math.Ceiling(Math.Max(Math.Sqrt(area / aspect), 2 * round.Objects.Max(item => item.Radius)));
        var box = new ContainerPlan(Shape.Box, round.Container.Shelves, null, null)
        {
            Length =
                round.HasOpenWall ? null
                : aspect == 1 ? Math.Sqrt(area)
                : area / width,
            Width = aspect == 1 ? null : width,
            Rules = round.Container.Rules,
        };
        return round.WithContainer(box, round.HasOpenWall ? Objective.Length : round.Objective);
    }

    private static Problem Tiles(string name, int count, double length)
    {
        var objects = Enumerable
            .Range(1, count)
            .Select(i => LayoutObject.Box($"{i}", length, width: 1, height: 1, mass: 1));
        return new Problem(new Cylinder([1]), Objective.Radius, objects, name: name);
    }

    private static Problem Circles(string name, int count, Func<double, double> radius)
    {
        var objects = Enumerable.Range(1, count).Select(i => new LayoutObject($"{i}", radius(i), height: 1, mass: 1));
        return new Problem(new Cylinder([1]), Objective.Radius, objects, name: name);
    }
}
