using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Values;

/// <summary>The column that says which objects are required, as 1, and which are not, as 0. An empty cell says no.</summary>
internal sealed class RequiredValues : ColumnValues
{
    private static readonly HashSet<string> Yes = WordLists.Set("yes"),
        No = WordLists.Set("no");

    public RequiredValues(Column column, IReadOnlyList<Row> rows, DecimalMarks marks)
        : base(column, rows, marks)
    {
        foreach (var (index, row) in rows.Index())
        {
            var text = row[column.Index].Text;
            if (AnswerIn(text, column.IsNegated) is { } isRequired)
                Numbers[index] = isRequired ? 1 : 0;
            else
                Refuse(row, $"must be yes or no, but is {Quote.Of(text)}");
        }
    }

    /// <summary>They mean the same in a title and in a cell.</summary>
    public static HashSet<string> Required { get; } = WordLists.Set("required");

    /// <inheritdoc cref="Required"/>
    public static HashSet<string> Optional { get; } = WordLists.Set("optional");

    /// <summary>Whether a cell makes its object required; null if it is no answer.</summary>
    public static bool? AnswerIn(string text, bool isNegated = false) =>
        text.TrimEnd('.', '!', '\ufe0f') switch
        {
            var word when Required.Contains(word) => true,
            var word when Optional.Contains(word) => false,
            var word when Yes.Contains(word) => !isNegated,
            var word when word.Length == 0 || No.Contains(word) => isNegated,
            _ => null,
        };
}
