namespace CBLP.Model;

/// <summary>Where an object is.</summary>
/// <param name="Id">Which object.</param>
/// <param name="Shelf">Its shelf, from 1.</param>
/// <param name="Center">Its center.</param>
public sealed record Placement(string Id, int Shelf, Point3 Center);
