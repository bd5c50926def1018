namespace CBLP.Formats.Tables.Readings;

/// <summary>Reads the user's word on a column's role, which is written ROLE=TITLE.</summary>
internal static class ColumnChoices
{
    private static readonly Dictionary<string, Role> Roles = Enum.GetValues<Role>()
        .ToDictionary(role => role.Spelled());

    /// <summary>The keys of a problem file that differ from the roles' names.</summary>
    private static readonly Dictionary<string, string> Aliases = new() { ["id"] = "name", ["shelf"] = "shelves" };

    public static string RoleNames => string.Join(", ", Roles.Keys);

    /// <returns>What is wrong with it, if anything.</returns>
    public static string? Add(Dictionary<Role, string> columns, string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, { Length: > 0 } title])
            return $"must be ROLE=TITLE, such as count=Runs, but is \"{text}\"";
        name = name.ToLowerInvariant();
        if (!Roles.TryGetValue(Aliases.GetValueOrDefault(name, name), out var role))
        {
            var meant = Suggestions.For(name, Roles.Keys);
            var advice = meant is null ? $"the roles are {RoleNames}" : $"the nearest is {meant}";
            return $"{Quote.Of(name)} is no role; {advice}";
        }

        // Quotes reach here where no shell has taken them off.
        title = title is ['\'', .. var inside, '\''] ? inside : title;
        var isGiven = !title.Equals(TableOptions.NoColumn, StringComparison.OrdinalIgnoreCase);
        var hasMass = columns.Any(other => other.Key.IsMass() && other.Value != TableOptions.NoColumn);
        var clashes = isGiven && role.IsMass() && hasMass;
        return !clashes && columns.TryAdd(role, isGiven ? title : TableOptions.NoColumn)
            ? null
            : $"the {(role.IsMass() ? "mass" : role.Spelled())} is given twice";
    }
}
