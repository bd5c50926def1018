using CBLP.Formats.Json;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Regions;
using CBLP.Formats.Tables.Roles;
using CBLP.Formats.Tables.Values;
using CBLP.Model;

namespace CBLP.Formats.Tables;

/// <summary>Reads the objects of a table, through the stages of grids, regions, roles and values.</summary>
internal sealed class ObjectTable(Sheet sheet, ProblemFrame frame, TableOptions options, TableReading reading)
{
    private readonly TableUnits _units = new(frame);
    private readonly Entries _entries = new(reading);

    /// <exception cref="BadInputException">The file is no table, or has faults.</exception>
    public static TableReading Read(InputFile file, ProblemFrame frame, TableOptions options) =>
        Read(SheetChoice.Choose(file.Path, SheetsOf(file, options), options), frame, options);

    /// <summary>Whether a file that may be either is a table, and not a problem file.</summary>
    public static bool IsOne(InputFile file) => GridFile.IsWorkbook(file) || !JsonFile.IsOne(file);

    /// <inheritdoc cref="GridFile.Read"/>
    public static IReadOnlyList<Sheet> SheetsOf(InputFile file, TableOptions options) =>
        GridFile.Read(file, options, sample => SheetChoice.Rate(sample, options));

    /// <summary>Reads the sheet that <see cref="SheetChoice.Choose"/> chose.</summary>
    /// <exception cref="BadInputException">It has faults.</exception>
    public static TableReading Read(ChosenSheet chosen, ProblemFrame frame, TableOptions options)
    {
        var (sheet, others) = chosen;
        var reading = new TableReading(sheet.Source) { Cancellation = options.Cancellation };
        reading.Notes.AddRange(sheet.Notes.Select(note => new Finding(note)));
        if (sheet.Warning is { } warning)
            reading.Warn(warning);
        others.ForEach(name => reading.Warn($"the sheet {Quote.Of(name)} has sizes too; --sheet names it"));
        new ObjectTable(sheet, frame, options, reading).ReadTables();
        return reading;
    }

    private void ReadTables()
    {
        var tables = TableFinder.Find(sheet, options, reading);
        reading.StopAtFaults();
        tables.ForEach(Read);
        reading.RowsLeftOut.Sort((first, second) => first.Row.CompareTo(second.Row));
        reading.StopAtFaults();
        var place = options.Rows is { } rows ? $"in {rows.Flag}" : "under its header";
        if (_entries.Count == 0)
            throw reading.Refusal($"has no objects {place}");

        reading.Objects = _entries.ToObjects();
        reading.Entries = _entries.Count;
        reading.Units = _units.Units;
    }

    private void Read(Table table)
    {
        var titles = HiddenColumns.SetAside(table.Titles, sheet.HiddenColumns);
        var candidates = new Candidates(titles, table.Rows, reading);
        var columns = ColumnRoles.Choose(candidates, table.LikelyParts(options.Rows), frame, options);
        HiddenColumns.Warn(columns, table.Titles, sheet.HiddenColumns, reading);
        var marks = new DecimalMarks(table.Rows, columns, sheet.Separation, options.DecimalMark);
        var objects = new ObjectRows(table, columns, marks, options.Rows, reading);
        if (objects.Rows.Count > 0)
            columns = UnitRemarks.Apply(columns, [.. table.Preamble, .. objects.Remarks], objects.Rows, reading);
        var values = new TableValues(objects.Rows, columns, new Notation(marks, _units, frame), reading);
        reading.Headers.Add((table.HeaderRow, values.Columns));
        reading.GivesHeights |= values.GivesHeights;
        CheckTotal(objects.TotalOfLines, values.Columns[Role.Mass]);
        NoteInferences(values.Columns, marks, objects);
        if (reading.FaultCount == 0)
            AddEntries(objects, values);
    }

    private void AddEntries(ObjectRows objects, TableValues values)
    {
        var asides = new Asides(values.Columns, frame.Container.Shelves.Length, reading);
        foreach (var (index, row) in objects.Rows.Index())
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var count = values.CountAt(index) * objects.Multipliers.GetValueOrDefault(row, 1);
            try
            {
                var item = values.ObjectAt(index, _entries.NameOf(row, values.Columns, count));
                asides.Check(row, item, count);
                _entries.Add(row, values.Columns, item, count);
            }
            catch (InvalidProblemException fault)
            {
                reading.Refuse($"its {fault.Place} {fault.Cause}", row: row.Number);
            }
        }
    }

    /// <summary>The total may show that the masses are those of whole rows, or its formula may be too simple.</summary>
    private void CheckTotal((Row Row, bool SumsSizes)? total, Column? masses)
    {
        if (total is not var (row, sumsSizes) || masses is not { IsChosen: false, IsPerCopy: false })
            return;
        var doubt =
            "the total is the plain sum of this column, as though each mass were that of all copies in its row; "
            + $"give {masses.FlagFor(Role.TotalMass)} if it is, or {masses.FlagFor(Role.Mass)} if it is that of one";
        if (!frame.NeedsMasses)
            reading.Note(doubt, masses, row.Number);
        else if (sumsSizes)
            reading.Warn(doubt, masses, row.Number);
        else
            reading.Refuse(doubt, masses, row.Number);
    }

    private void NoteInferences(ColumnSet columns, DecimalMarks marks, ObjectRows objects)
    {
        const string OtherMark = "if it groups thousands, give --decimal comma";
        if (marks.Assumed is { } cell)
            reading.Note($"the point in \"{cell}\" is read as a decimal point; {OtherMark}");
        if (objects.Rows.Where(objects.Multipliers.ContainsKey).Select(row => row.Number).ToList() is [_, ..] parts)
            reading.Warn($"the quantities in {RowRanges.Listed(parts)} are multiplied by their assemblies'");

        var heading = objects.Remarks.Find(row => RuleCells.ListsShelves(row.First.Text.TrimEnd(':')));
        if (heading is not null && frame.Container.Shelves.Length > 1 && columns[Role.Shelves] is null)
            reading.Warn("a heading holds no object to a shelf; that takes a column of shelves", row: heading.Number);

        foreach (var column in columns.Numeric.Where(column => column.Role is Role.Count or Role.TotalMass))
        {
            if (objects.Rows.Find(row => row[column.Index].Marks.IsMergedFromAbove) is { } row)
                reading.Warn("is merged with the cell above, and counts for each of their rows", column, row.Number);
        }
    }
}
