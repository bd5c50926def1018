using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Files;

/// <summary>A column of a table, and what it was taken for.</summary>
public sealed class TableColumn
{
    internal TableColumn(Column column)
    {
        Letters = column.Letters;
        Title = column.Title;
        Role = column.Role is { } role ? Enum.Parse<ColumnRole>($"{role}") : null;
        Unit = column.ShownUnit;
    }

    /// <summary>As a spreadsheet names it, such as <c>C</c>.</summary>
    public string Letters { get; }

    /// <summary>As it is written; empty if it has none.</summary>
    public string Title { get; }

    /// <summary>Null if the column is not used.</summary>
    public ColumnRole? Role { get; }

    /// <summary>The unit that its numbers are written in, if the table says.</summary>
    public string? Unit { get; }
}
