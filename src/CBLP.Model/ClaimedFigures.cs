namespace CBLP.Model;

/// <summary>The figures that a result file states, and that follow from its placements. Any may be left out.</summary>
internal sealed record ClaimedFigures
{
    /// <summary>Of the container's size, or of the inertia's trace. Another program may write few digits.</summary>
    private const double Noise = 1e-6;

    private const double TiltNoise = 1e-3;

    /// <summary>In the order x, y, z.</summary>
    public double?[] CenterOfMass { get; init; } = [];

    /// <summary>In the order of <see cref="Inertia.Names"/>.</summary>
    public double?[] Inertia { get; init; } = [];

    /// <summary>The least and the most x, then y, then z.</summary>
    public double?[] CenterOfMassRange { get; init; } = [];

    public double? Tilt { get; init; }

    public string? Partition { get; init; }

    /// <summary>The ids of the objects that are not placed.</summary>
    public string[]? LeftOut { get; init; }

    public IEnumerable<Violation> Check(MeasuredLayout measured)
    {
        var (center, inertia) = (measured.CenterOfMass, measured.Inertia);
        var size = measured.ContainerRadius + measured.Problem.Container.Height;
        var coordinates = "xyz".Select(axis => $"centerOfMass.{axis}");
        var moments = Model.Inertia.Names.Select(name => $"inertia.{name}");
        var faults = Differences(coordinates, CenterOfMass, [center.X, center.Y, center.Z], Noise * size)
            .Concat(Differences(moments, Inertia, inertia.Components, Noise * inertia.Trace))
            .Concat(Differences(["tilt"], [Tilt], [inertia.Tilt], TiltNoise));
        if (CenterOfMassRange.Any(end => end is not null))
        {
            var (least, most) = measured.CenterOfMassRange ?? (center, center);
            var ends = "xxyyzz".Select((axis, index) => $"centerOfMassRange.{axis}[{index % 2}]");
            double[] figures = [least.X, most.X, least.Y, most.Y, least.Z, most.Z];
            faults = faults.Concat(Differences(ends, CenterOfMassRange, figures, Noise * size));
        }

        if (measured.Problem.Aim.Chooses && LeftOut is { } listed)
            faults = faults.Concat(FalseOmissions(listed, measured).Take(1));
        return IsTruePartition(measured)
            ? faults
            : faults.Append(Violation.Stale("partition", $"the partition is not that of the placements"));
    }

    private static IEnumerable<Violation> Differences(
        IEnumerable<string> paths,
        double?[] claims,
        double[] figures,
        double noise
    )
    {
        foreach (var (path, claim, figure) in paths.Zip(claims, figures))
        {
            var key = path.Split('.')[0];
            if (claim is { } stated && Math.Abs(stated - figure) > noise)
                yield return Violation.Stale(key, $"{path} is stated as {stated}, but the placements give {figure}");
        }
    }

    private static IEnumerable<Violation> FalseOmissions(string[] listed, MeasuredLayout measured)
    {
        var unlisted = measured.LeftOut.Select(item => item.Id).ToHashSet();
        foreach (var id in listed.Where(id => !unlisted.Remove(id)))
            yield return Violation.Stale("leftOut", $"leftOut lists {id}, which is placed, unknown or listed twice");
        foreach (var id in unlisted)
            yield return Violation.Stale("leftOut", $"{id} is neither placed nor listed in leftOut");
    }

    private bool IsTruePartition(MeasuredLayout measured)
    {
        var layout = measured.Layout;
        var actual = measured.Whole.Objects.Select(
            (_, item) => layout.PlaceOf(item) is { } place ? layout.Partition.ShelfOf[place] : -1
        );
        try
        {
            return Partition is null || Model.Partition.ShelvesIn(Partition, measured.Whole).SequenceEqual(actual);
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
