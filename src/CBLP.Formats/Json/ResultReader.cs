using CBLP.Model;

namespace CBLP.Formats.Json;

/// <summary>Reads what a result file claims, whoever wrote it. Other programs may add keys of their own.</summary>
public static class ResultReader
{
    /// <returns>Null if the result holds no layout.</returns>
    /// <exception cref="BadInputException">The file cannot be read, or is not a result.</exception>
    public static ClaimedResult? Read(string path) => Parse(TextFile.Read(path), path);

    /// <inheritdoc cref="Read"/>
    public static ClaimedResult? Parse(string json, string source) => Field.Parse(json, source, root =>
    {
        root.RequireFormat(ResultWriter.Format);
        if (root.Optional("status")?.Text() is "infeasible" or "unknown")
            return null;
        ImmutableArray<Placement> placements = [.. root["placements"].Items(Limits.MaxObjects, "placements").Select(ReadPlacement)];
        return new ClaimedResult(placements, root["value"].Number(), root.Optional("lowerBound") is { IsNull: false } bound ? bound.Number() : null);
    });

    private static Placement ReadPlacement(Field field) =>
        new(field["id"].Name(), int.CreateSaturating(field["shelf"].WholeNumber()), new Point3(field["x"].Number(), field["y"].Number(), field["z"].Number()));
}
