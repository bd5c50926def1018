using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Model;

namespace CBLP.Formats.Tables;

/// <summary>Names the objects of a table's rows, and makes their copies.</summary>
internal sealed class Entries(TableReading reading)
{
    /// <summary>That of "#200000".</summary>
    private const int LongestSuffix = 7;

    private readonly List<(int Row, ColumnSet Columns, LayoutObject Item, double Count)> _entries = [];

    public int Count => _entries.Count;

    /// <summary>With none in the table, the row's place among the objects.</summary>
    public string NameOf(Row row, ColumnSet columns, double count)
    {
        var name =
            columns[Role.Name] is { } names && row[names.Index].Text is { Length: > 0 } text ? text : $"{Count + 1}";
        var fits = name.Length + (count > 1 ? $"#{count}".Length : 0) <= Limits.MaxIdLength;
        return fits ? name : Quote.Shortened(name, Limits.MaxIdLength - LongestSuffix - 1);
    }

    public void Add(Row row, ColumnSet columns, LayoutObject item, double count) =>
        _entries.Add((row.Number, columns, item, count));

    /// <summary>Rows with one name share its numbers: <c>Cat6#1</c>, <c>Cat6#2</c>.</summary>
    /// <exception cref="BadTableException">There are too many.</exception>
    public IReadOnlyList<LayoutObject> ToObjects()
    {
        var shared = _entries
            .CountBy(entry => entry.Item.Id)
            .Where(uses => uses.Value > 1)
            .ToDictionary(uses => uses.Key, _ => 0);
        if (shared.Count > 0)
        {
            var name = shared.Keys.First();
            var rows = RowRanges.Listed([.. _entries.Where(entry => entry.Item.Id == name).Select(entry => entry.Row)]);
            var others = shared.Count > 1 ? $", and so are those of {shared.Count - 1:N0} more names" : "";
            const string Outcome = "all are taken, and numbered #1, #2 and so on";
            reading.Warn($"{rows} are each called {Quote.Of(name)}; {Outcome}{others}");
        }

        var objects = new ObjectList();
        foreach (var (row, columns, item, count) in _entries)
        {
            try
            {
                var isShared = shared.TryGetValue(item.Id, out var before);
                objects.Add(item, count, $"row {row}", isShared ? before : null);
                if (isShared)
                    shared[item.Id] += (int)count;
            }
            catch (InvalidProblemException fault)
            {
                throw reading.Refusal(fault.Cause, columns[fault.Place == "id" ? Role.Name : Role.Count], row);
            }
        }

        return objects.Objects;
    }
}
