using System.Text.Json;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Formats.Report;
using CBLP.Formats.Tables;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Regions;
using CBLP.Formats.Tables.Values;
using CBLP.Model;
using CBLP.Solver;

namespace CBLP.Node.Uploads;

/// <summary>
/// Makes a problem of an upload, with the readers of the command line. What was understood before a fault is kept, as
/// it is of most help then.
/// </summary>
internal sealed class UploadReading
{
    /// <summary>As for a table with no flags.</summary>
    private const string DefaultRules = """{"container": {"shape": "cylinder"}, "objective": "radius"}""";

    private readonly Upload _upload;
    private readonly List<Remark> _faults;
    private InputFile? _problemFile;
    private JsonElement? _rulesOfFile;
    private Units _unitsOfFile = new();
    private bool _fileHasObjects;
    private InputFile? _tableFile;
    private IReadOnlyList<Sheet> _sheets = [];
    private ChosenSheet? _chosen;
    private TableReading? _reading;

    /// <summary>They are read once, however often the rules are.</summary>
    private (IReadOnlyList<LayoutObject> List, Units Units)? _objects;
    private bool _objectsAreRefused;

    public UploadReading(Upload upload)
    {
        _upload = upload;
        _faults = [.. upload.Faults];
        if (!Try(SortFiles) || !Try(OpenProblemFile))
            return;
        _objectsAreRefused = !Try(OpenTable);

        var rules = _upload.Rules ?? _rulesOfFile?.GetRawText() ?? DefaultRules;
        var (problem, fault) = Read(rules);
        (Problem, var unasked) = problem is not null && upload.CountsCopies ? CopyCount.Of(problem) : (problem, null);
        if (unasked is not null)
            _faults.Add(unasked);
        if (fault is not null)
            _faults.AddRange(new RuleFaults(rules, text => Read(text).Fault, Ids).Find());
        if (Problem is not null && Planners.Refusal(Problem, upload.Strategy) is { } unsuited)
            _faults.Add(new Remark(unsuited, "strategy"));
    }

    /// <summary>Null if none could be made.</summary>
    public Problem? Problem { get; }

    public IReadOnlyList<Remark> Faults => _faults;

    public bool HasTable => _tableFile is not null;

    public ReadingView View() =>
        new(
            _problemFile?.Path,
            _rulesOfFile,
            _tableFile?.Path,
            [.. _sheets.Select(sheet => sheet.Name).Where(name => name.Length > 0)],
            _chosen is var (cells, _) ? TableView.Of(cells, _reading) : null,
            Problem is { } made
                ? new(made.Name, made.Objects.Length, made.ShelfCount, made.Units.Length, made.Units.Mass)
                {
                    CouldChoose = LeftOutSection.CouldChoose(made),
                }
                : null,
            [.. _faults],
            Remarks(_reading?.Warnings),
            Remarks(_reading?.Notes)
        )
        {
            ProblemFileHasObjects = _fileHasObjects,
            UnitsOfObjects = HasTable ? UnitsOfTable() : _unitsOfFile,
        };

    /// <summary>The files and the choices, for the report, which lists the rules by itself.</summary>
    public Provenance Provenance()
    {
        InputFile?[] files = [_problemFile, _tableFile];
        List<string> flags = [.. ColumnFlags(), .. _upload.Flags.Select(flag => RunRecord.Flag(flag.Name, flag.Value))];
        if (_upload.From is { } job)
            flags.Add($"(from the layout of job {job})");
        if (_upload.IsLeastChange)
            flags.Add($"--{Upload.LeastChangeField}");
        if (_upload.CountsCopies)
            flags.Add("(as many copies as fit)");
        if (_upload.Parent is { } parent)
            flags.Add($"(changed from job {parent})");
        if (_upload.Rules is not null)
            flags.Add("(rules set in the form)");
        return new Provenance([.. files.OfType<InputFile>().Select(file => file.Path)], [.. flags])
        {
            StandIns = RunRecord.StandInsOf(Problem!, _reading),
        }.Dated();
    }

    private static ImmutableArray<Remark> Remarks(List<Finding>? findings) =>
        [.. (findings ?? []).Take(TableReading.MostFaults).Select(Remark.Of)];

    /// <summary>Units that cannot be read are a fault of the rules, which the form can mend.</summary>
    private static Units UnitsOf(Field problemFile)
    {
        try
        {
            return ProblemReader.ReadUnits(problemFile.Optional("units"));
        }
        catch (BadInputException)
        {
            return new Units();
        }
    }

    /// <summary>Notes the faults of a file, if a step finds any.</summary>
    private bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (BadTableException refusal)
        {
            _reading = refusal.Reading;
            _faults.AddRange(_reading.Faults.Select(Remark.Of));
            if (_reading.FaultCount - _reading.Faults.Count is > 0 and var more)
                _faults.Add(new Remark($"has {more:N0} more faults", Remark.TableField));
        }
        catch (BadInputException fault)
        {
            var isOfEncoding = fault.Input == "--encoding" && _upload.Files.All(file => file.Path != fault.Input);
            _faults.Add(isOfEncoding ? new(fault.Cause, "encoding") : new(fault.Message, Upload.FileField));
        }

        return false;
    }

    private void SortFiles()
    {
        const string Expected = "give a table, a problem file, or one of each";
        if (_upload.Files.Count == 0)
            throw new BadInputException(Upload.FileField, "", $"is missing; {Expected}");
        foreach (var file in _upload.Files)
        {
            ref var slot = ref ObjectTable.IsOne(file) ? ref _tableFile : ref _problemFile;
            slot = slot is null ? file : throw new BadInputException(file.Path, "", $"is one too many; {Expected}");
        }
    }

    private void OpenProblemFile()
    {
        if (_problemFile is null)
            return;
        var rules = Field.Parse(_problemFile, root =>
        {
            ProblemReader.RefuseResult(root);
            _fileHasObjects = root.Optional("objects") is not null;
            return root.Only(key => key != "objects");
        });
        var copy = new Field(_problemFile.Path, "", rules);
        copy.RequireOneMeaning();
        _unitsOfFile = UnitsOf(copy);
        _rulesOfFile = rules;
    }

    private void OpenTable()
    {
        if (_tableFile is null)
            return;
        _sheets = ObjectTable.SheetsOf(_tableFile, _upload.Table);
        _chosen = SheetChoice.Choose(_tableFile.Path, _sheets, _upload.Table);
    }

    /// <returns>Neither, if only the objects have faults.</returns>
    private (Problem? Problem, BadInputException? Fault) Read(string rules)
    {
        try
        {
            return (Field.Parse(rules, Upload.RulesField, ReadProblem), null);
        }
        catch (BadInputException fault)
        {
            return (null, fault is NoObjectsException ? null : fault);
        }
    }

    private Problem ReadProblem(Field rules)
    {
        if (rules.Optional("objects") is not null)
            throw rules.Fault("must have no \"objects\"; those come from a file");
        (IReadOnlyList<LayoutObject>, Units) ObjectsIn(ProblemFrame frame)
        {
            rules.Build(() => Aim.Of(frame.Objective).Check(frame.Container));
            if (_objects is null && !_objectsAreRefused)
                _objectsAreRefused = !Try(() => ReadObjects(frame));
            return _objects ?? throw new NoObjectsException();
        }

        var source = (_problemFile ?? _tableFile)!.Path;
        return HasTable
            ? ProblemReader.ReadAroundTable(rules, source, ObjectsIn)
            : ProblemReader.Read(rules, source, ObjectsIn);
    }

    private void ReadObjects(ProblemFrame frame) =>
        _objects = HasTable ? ObjectsOfTable(frame) : ObjectsOfProblemFile(frame);

    private (IReadOnlyList<LayoutObject>, Units) ObjectsOfTable(ProblemFrame frame)
    {
        _reading = ObjectTable.Read(_chosen!.Value, frame, _upload.Table);
        return (_reading.Objects, _reading.Units);
    }

    /// <summary>As a table's are, they are converted to the units of the rules.</summary>
    private (IReadOnlyList<LayoutObject>, Units) ObjectsOfProblemFile(ProblemFrame frame) =>
        Field.Parse(_problemFile!, root =>
        {
            if (root.Optional("objects") is not { } list)
                throw root.Fault("has no objects; add the table that lists them");
            var units = new Units(frame.Units.Length ?? _unitsOfFile.Length, frame.Units.Mass ?? _unitsOfFile.Mass);
            var change = new UnitChange(_unitsOfFile, units);
            return (list.Build(() => ProblemReader.ReadObjects(root, frame).Select(change.Of).ToList()), units);
        });

    private IEnumerable<string> Ids() => (_objects?.List ?? []).Select(item => item.Id);

    private Units UnitsOfTable() => new(UnitOf(role => role.IsLength()), UnitOf(role => role.IsMass()));

    /// <summary>That of the table's first column of a kind. A column whose cells differ lists all of theirs.</summary>
    private string? UnitOf(Func<Role, bool> isOfKind) =>
        _reading
            ?.Headers.SelectMany(header => header.Columns.All)
            .Where(column => column.Role is { } role && isOfKind(role))
            .Select(column => column.Unit?.Split(',')[0])
            .FirstOrDefault(unit => unit is not null && UnitNames.SizeOf(unit) is not null);

    /// <summary>A form names columns by their letters, and a reader of the report knows them by their titles.</summary>
    private IEnumerable<string> ColumnFlags() =>
        _reading is { Headers: [var (_, columns), ..] }
            ? _upload.Table.Columns.Keys.Order().Select(role => columns[role]?.FlagFor(role) ?? role.FlagForNone())
            : [];

    /// <summary>Ends a reading of the rules where it needs the objects, whose faults have been noted.</summary>
    private sealed class NoObjectsException() : BadInputException(Upload.FileField, "", "gives no objects");
}
