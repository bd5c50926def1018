namespace CBLP.Formats;

/// <summary>Something that the user gave cannot be used. The message is for the user.</summary>
/// <param name="source">The file or the option.</param>
/// <param name="place">Where in it, or empty for the whole.</param>
/// <param name="cause">What is wrong.</param>
internal class BadInputException(string source, string place, string cause)
    : Exception(place.Length > 0 ? $"{source}: {place}: {cause}" : $"{source}: {cause}")
{
    /// <summary>The file or the option.</summary>
    public string Input { get; } = source;

    public string Place { get; } = place;

    public string Cause { get; } = cause;

    /// <summary>The key that is missing at that place, or that must not be there.</summary>
    public string? Key { get; init; }
}
