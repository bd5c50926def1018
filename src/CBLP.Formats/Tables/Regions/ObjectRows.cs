using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>The rows of a table that are objects. It says what the others are, and what is in doubt.</summary>
internal sealed class ObjectRows
{
    private readonly Body _body;
    private readonly Verdict?[] _verdicts;

    public ObjectRows(Table table, ColumnSet columns, DecimalMarks marks, RowRanges? wanted, TableReading reading)
    {
        _body = new Body(table.Rows, columns);
        var kinds = new RowKinds(_body, marks);
        _verdicts = kinds.Judge();
        TotalOfLines = kinds.TotalOfLines;
        foreach (var index in GroupTotals.In(_body, _verdicts, marks))
            _verdicts[index] = Verdict.Open(Omission.Total);
        MarkOtherTable();
        MarkAssemblies(marks);
        if (wanted is { } ranges)
            Obey(ranges);
        else
            new Doubts(_body, _verdicts).Report(reading);

        foreach (var (row, verdict) in table.Rows.Zip(_verdicts))
        {
            if (verdict is { IsObject: false, Kind: var why })
                reading.RowsLeftOut.Add(new RowLeftOut(row.Number, why, _body.LabelOf(row)));
            else
                Rows.Add(row);
            if (verdict?.Omits(Omission.Heading) == true || verdict?.Omits(Omission.Remark) == true)
                Remarks.Add(row);
        }
    }

    public List<Row> Rows { get; } = [];

    /// <summary>The headings and the remarks among and under them.</summary>
    public List<Row> Remarks { get; } = [];

    /// <inheritdoc cref="RowKinds.TotalOfLines"/>
    public (Row Row, bool SumsSizes)? TotalOfLines { get; }

    /// <summary>For a part of assemblies that are no objects themselves, how many of those there are.</summary>
    public Dictionary<Row, double> Multipliers { get; } = [];

    /// <summary>After a gap, a row of titles that names no size starts a table of something else.</summary>
    private void MarkOtherTable()
    {
        bool IsOfTitles(int index) =>
            _body.IsAfterGap(index)
            && _body.Rows[index] is { Filled: > 1 } row
            && !Labels.HasNumber(row)
            && !Labels.IsTotal(row)
            && !Labels.IsComment(row)
            && !_body.HasSize(index)
            && _body.Columns.Sizes.Any(size => row[size.Index].Text.Length > 1)
            && _body.HasSize(index + 1);
        var first = Enumerable.Range(0, _verdicts.Length).FirstOrDefault(IsOfTitles);
        for (var index = first; first > 0 && index < _verdicts.Length; index++)
            _verdicts[index] = Verdict.Open(Omission.OtherTable);
    }

    private void MarkAssemblies(DecimalMarks marks)
    {
        var parents = Assemblies.Parents(_body);
        foreach (var (part, parent) in parents.OrderBy(pair => pair.Key))
        {
            var (partRow, parentRow) = (_body.Rows[part], _body.Rows[parent]);
            var kind = _verdicts[parent]?.Kind;
            var certainty = _body.HasSize(part) ? Certainty.Open : Certainty.Sure;
            if (kind == Omission.StruckOut || kind == Omission.NoCopies)
                _verdicts[part] = _verdicts[parent];
            else if (_body.HasSize(parent) || kind == Omission.InsideAssembly)
                _verdicts[part] ??= new Verdict(Omission.InsideAssembly, certainty);
            else
                _verdicts[parent] = Verdict.Sure(Omission.Heading);

            var assemblies = marks.NumberIn(parentRow, _body.Columns[Role.Count]) ?? 1;
            var copies = assemblies * Multipliers.GetValueOrDefault(parentRow, 1);
            if (copies > 1 && double.IsInteger(copies))
                Multipliers[partRow] = copies;
        }
    }

    /// <summary>Where the user names the rows, one with a size that is in doubt is an object.</summary>
    private void Obey(RowRanges wanted)
    {
        for (var index = 0; index < _verdicts.Length; index++)
        {
            if (_verdicts[index] is { Certainty: Certainty.Sure })
                continue;
            if (!wanted.Contains(_body.Rows[index].Number))
                _verdicts[index] = Verdict.Sure(Omission.NotChosen);
            else if (_body.HasSize(index))
                _verdicts[index] = null;
        }
    }
}
