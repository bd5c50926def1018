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

    public double? Tilt { get; init; }

    public string? Partition { get; init; }

    public IEnumerable<Violation> Check(MeasuredLayout measured)
    {
        var (center, inertia) = (measured.CenterOfMass, measured.Inertia);
        var size = measured.ContainerRadius + measured.Problem.Container.Height;
        return
        [
            .. Differences(
                "centerOfMass",
                [".x", ".y", ".z"],
                CenterOfMass,
                [center.X, center.Y, center.Z],
                Noise * size
            ),
            .. Differences(
                "inertia",
                Model.Inertia.Names.Select(name => $".{name}"),
                Inertia,
                inertia.Components,
                Noise * inertia.Trace
            ),
            .. Differences("tilt", [""], [Tilt], [inertia.Tilt], TiltNoise),
            .. IsTruePartition(measured)
                ? []
                : new[] { new Violation("partition", "the partition is not that of the placements") },
        ];
    }

    private static IEnumerable<Violation> Differences(
        string key,
        IEnumerable<string> parts,
        double?[] stated,
        double[] actual,
        double noise
    ) =>
        from figure in parts.Zip(stated, actual)
        where Math.Abs((figure.Second ?? figure.Third) - figure.Third) > noise
        select Violation.Of(
            key,
            $"{key}{figure.First} is stated as {figure.Second}, but the placements give {figure.Third}"
        );

    private bool IsTruePartition(MeasuredLayout measured)
    {
        try
        {
            return Partition is null
                || Model
                    .Partition.Parse(Partition, measured.Problem)
                    .ShelfOf.SequenceEqual(measured.Layout.Partition.ShelfOf);
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
