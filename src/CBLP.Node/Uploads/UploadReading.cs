using System.Text.Json;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Formats.Report;
using CBLP.Formats.Tables;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Regions;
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
    private InputFile? _tableFile;
    private IReadOnlyList<Sheet> _sheets = [];
    private ChosenSheet? _chosen;
    private TableReading? _reading;

    public UploadReading(Upload upload)
    {
        _upload = upload;
        _faults = [.. upload.Faults];
        try
        {
            SortFiles();
            OpenProblemFile();
            OpenTable();
            Problem = ReadProblem();
            if (Planners.Refusal(Problem, upload.Strategy) is { } unsuited)
                _faults.Add(new Remark(unsuited, "strategy"));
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
            _faults.Add(Placed(fault));
        }
    }

    /// <summary>Null if none could be made.</summary>
    public Problem? Problem { get; }

    public IReadOnlyList<Remark> Faults => _faults;

    public ReadingView View() =>
        new(
            _problemFile?.Path,
            _rulesOfFile,
            _tableFile?.Path,
            [.. _sheets.Select(sheet => sheet.Name).Where(name => name.Length > 0)],
            _chosen is var (cells, _) ? TableView.Of(cells, _reading) : null,
            Problem is { } made
                ? new(made.Name, made.Objects.Length, made.ShelfCount, made.Units.Length, made.Units.Mass)
                : null,
            [.. _faults],
            Remarks(_reading?.Warnings),
            Remarks(_reading?.Notes)
        );

    /// <summary>The files and the choices, for the report, which lists the rules by itself.</summary>
    public Provenance Provenance()
    {
        InputFile?[] files = [_problemFile, _tableFile];
        List<string> flags = [.. ColumnFlags(), .. _upload.Flags.Select(flag => RunRecord.Flag(flag.Name, flag.Value))];
        if (_upload.From is { } job)
            flags.Add($"(from the layout of job {job})");
        if (_upload.Rules is not null)
            flags.Add("(rules set in the form)");
        return new Provenance([.. files.OfType<InputFile>().Select(file => file.Path)], [.. flags])
        {
            StandIns = RunRecord.StandInsOf(Problem!, _reading),
        }.Dated();
    }

    private static ImmutableArray<Remark> Remarks(List<Finding>? findings) =>
        [.. (findings ?? []).Take(TableReading.MostFaults).Select(Remark.Of)];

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
        _rulesOfFile = Field.Parse(_problemFile, root =>
        {
            ProblemReader.RefuseResult(root);
            return root.Only(key => key != "objects");
        });
    }

    private void OpenTable()
    {
        if (_tableFile is null)
            return;
        _sheets = ObjectTable.SheetsOf(_tableFile, _upload.Table);
        _chosen = SheetChoice.Choose(_tableFile.Path, _sheets, _upload.Table);
    }

    private Problem ReadProblem()
    {
        var source = (_problemFile ?? _tableFile)!.Path;
        var text = _upload.Rules ?? _rulesOfFile?.GetRawText() ?? DefaultRules;
        return Field.Parse(text, Upload.RulesField, rules =>
        {
            if (rules.Optional("objects") is not null)
                throw rules.Fault("must have no \"objects\"; those come from a file");
            return _chosen is null
                ? ProblemReader.Read(rules, source, ObjectsOfProblemFile)
                : ProblemReader.ReadAroundTable(rules, source, ObjectsOfTable);
        });
    }

    private (IReadOnlyList<LayoutObject>, Units) ObjectsOfTable(ProblemFrame frame)
    {
        _reading = ObjectTable.Read(_chosen!.Value, frame, _upload.Table);
        return (_reading.Objects, _reading.Units);
    }

    private (IReadOnlyList<LayoutObject>, Units) ObjectsOfProblemFile(ProblemFrame frame) =>
        Field.Parse(_problemFile!, root =>
            root.Optional("objects") is null
                ? throw root.Fault("has no objects; add the table that lists them")
                : (ProblemReader.ReadObjects(root, frame), frame.Units)
        );

    private Remark Placed(BadInputException fault)
    {
        var isOfFile = _upload.Files.Any(file => file.Path == fault.Input);
        return fault.Input switch
        {
            Upload.RulesField when !isOfFile => new(fault.Cause, fault.Place is "" ? Upload.RulesField : fault.Place),
            "--encoding" when !isOfFile => new(fault.Cause, "encoding"),
            _ => new(fault.Message, Upload.FileField),
        };
    }

    /// <summary>A form names columns by their letters, and a reader of the report knows them by their titles.</summary>
    private IEnumerable<string> ColumnFlags() =>
        _reading is { Headers: [var (_, columns), ..] }
            ? _upload.Table.Columns.Keys.Order().Select(role => columns[role]?.FlagFor(role) ?? role.FlagForNone())
            : [];
}
