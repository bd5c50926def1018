using CBLP.Model;

namespace CBLP.Formats.Json;

/// <summary>The keys of the <see cref="Catalog"/>, nested as a problem file has them.</summary>
/// <param name="Name">The last part of a path.</param>
/// <param name="Key">Null for an object that holds others.</param>
/// <param name="Children">Those others.</param>
internal sealed record KeyTree(string Name, ProblemKey? Key, ImmutableArray<KeyTree> Children)
{
    /// <summary>Without the container, whose shape and size are read and written with its rules.</summary>
    public static KeyTree TopLevel { get; } = Of("", [.. Catalog.Keys.Where(key => !key.IsOfContainer)], depth: 0);

    public static KeyTree Container { get; } =
        Of("container", [.. Catalog.Keys.Where(key => key.IsOfContainer)], depth: 1);

    public string[] Names => [.. Children.Select(child => child.Name)];

    private static KeyTree Of(string name, ProblemKey[] keys, int depth)
    {
        if (keys is [var only] && only.Path.Split('.').Length == depth)
            return new KeyTree(name, only, []);
        var groups = keys.GroupBy(key => key.Path.Split('.')[depth]);
        return new KeyTree(name, null, [.. groups.Select(group => Of(group.Key, [.. group], depth + 1))]);
    }
}
