namespace CBLP.Formats.Tables.Readings;

/// <summary>What the user says of a table, where it does not speak for itself.</summary>
internal sealed record TableOptions
{
    /// <summary>In <see cref="Columns"/>, it says that no column has the role.</summary>
    public const string NoColumn = "none";

    public const string DecimalMarkForm = "point or comma";

    /// <summary>A workbook's sheet, by name.</summary>
    public string? Sheet { get; init; }

    /// <summary>A point or a comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>A text file's, by name or number.</summary>
    public string? Encoding { get; init; }

    /// <summary>For each role that the user settles: a title, a column's letters, or <see cref="NoColumn"/>.</summary>
    public IReadOnlyDictionary<Role, string> Columns { get; init; } = new Dictionary<Role, string>();

    /// <summary>The only rows to be read. One of them that may or may not be an object is taken for one.</summary>
    public RowRanges? Rows { get; init; }

    /// <summary>Ends the reading, as when the client of an upload has left.</summary>
    public CancellationToken Cancellation { get; init; }

    public static char? ParseDecimalMark(string text) =>
        text switch
        {
            "point" or "." => '.',
            "comma" or "," => ',',
            _ => null,
        };

    /// <summary>With no column for these roles, unless the user has named one.</summary>
    public TableOptions Without(IEnumerable<Role> roles)
    {
        var columns = Columns.UnionBy(roles.Select(role => KeyValuePair.Create(role, NoColumn)), given => given.Key);
        return this with { Columns = columns.ToDictionary() };
    }
}
