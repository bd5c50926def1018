namespace CBLP.Model;

/// <summary>The largest problem that is accepted, and how far a valid layout may bend a rule.</summary>
internal static class Limits
{
    public const int MaxObjects = 200_000;
    public const int MaxShelves = 2_000;
    public const int MaxIdLength = 200;
    public const int MaxZones = 200;

    /// <summary>Of a prism.</summary>
    public const int MaxSides = 64;

    /// <summary>For one box.</summary>
    public const int MaxAngles = 72;

    /// <summary>The entries of all objects' lists of allowed shelves together, copies included.</summary>
    public const int MaxListedShelves = 4_000_000;

    /// <summary>
    /// Lengths and masses stay within these, so that their squares and products never leave a double's range.
    /// </summary>
    public const double MinMagnitude = 1e-30,
        MaxMagnitude = 1e30;

    /// <summary>Rounding allowance, relative to the container's radius, its height or the total mass.</summary>
    public const double Slack = 1e-9;

    /// <summary>The same for an angle, in degrees.</summary>
    public const double AngleSlack = 1e-6;
}
