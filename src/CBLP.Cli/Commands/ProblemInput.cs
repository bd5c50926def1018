using System.CommandLine;
using CBLP.Cli.Display;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Formats.Tables;
using CBLP.Formats.Tables.Readings;
using CBLP.Model;

namespace CBLP.Cli.Commands;

/// <summary>A problem as a command was given it.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Table">How its objects were read, if they are from a table.</param>
/// <param name="IsFromFlags">Whether its rules are set by flags, and not by the keys of a file.</param>
internal sealed record GivenProblem(Problem Problem, TableReading? Table, bool IsFromFlags)
{
    /// <summary>Makes a study of it, from keys with their lists of values.</summary>
    public required Func<KeyEdit[], Study> Vary { get; init; }
}

/// <summary>
/// How a command is given its problem: a problem file, that with a table of objects, or a table with flags.
/// </summary>
internal sealed class ProblemInput(string description = ProblemInput.Kinds)
{
    public const string Kinds = "A problem file (JSON), or a table of objects (CSV, XLSX, XLS, ODS or text).";

    private readonly Argument<string> _problem = new("PROBLEM") { Description = description };
    private readonly Option<string> _objects = new("--objects")
    {
        HelpName = "TABLE",
        Description = "Take the problem's objects from this table.",
    };

    private readonly Option<string[]> _set = new("--set")
    {
        HelpName = "KEY=VALUE",
        Description =
            "Set any key of the problem, such as balance.tolerance.z=2 or objects[Battery].mass=9; null removes it. May be repeated.",
    };

    private readonly Option<ImmutableArray<double>?> _angles = Values.Parsed(
        "--angles",
        "0,90",
        "The angles in degrees for each box that lists none; any by default.",
        "angles with commas between",
        text => NumberFlags.ListIn(text, Quantities.Number)
    );

    private readonly FrameFlags _frame = new();
    private readonly TableFlags _table = new();

    public Option[] Options => [_objects, .. _table.All, .. _frame.All, _angles, _set];

    public void AddTo(Command command)
    {
        command.Add(_problem);
        Array.ForEach(Options, command.Add);
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(_problem);

    /// <summary>The files that the problem is read from.</summary>
    public string[] Files(ParseResult parsed) =>
        [Path(parsed), .. parsed.GetValue(_objects) is { } table ? [table] : Array.Empty<string>()];

    /// <summary>Reads it, and says in a few lines how.</summary>
    public GivenProblem ReadAloud(ParseResult parsed, string? path = null)
    {
        var given = Read(parsed, path ?? Path(parsed), []);
        if (given.Table is { } table)
        {
            ReadingDisplay.WriteBrief(table);
            ReadingDisplay.WriteFindings(table);
        }

        NoteFlags(parsed);
        return given;
    }

    /// <inheritdoc cref="FrameFlags.Notes"/>
    public IEnumerable<string> FlagNotes(ParseResult parsed) => _frame.Notes(parsed);

    public void NoteFlags(ParseResult parsed)
    {
        foreach (var note in FlagNotes(parsed))
            Messages.Note(note);
    }

    /// <param name="parsed">The command line.</param>
    /// <param name="ignored">Roles that no column is to have, unless the user gives it.</param>
    public GivenProblem Read(ParseResult parsed, params Role[] ignored) => Read(parsed, Path(parsed), ignored);

    /// <summary>Objects from a table have no keys of their own, so the problem is written out for its edits.</summary>
    private static GivenProblem AroundTable(
        Problem problem,
        string path,
        TableReading? reading,
        KeyEdit[] edits,
        bool isFromFlags
    )
    {
        var edited = edits.Length == 0 ? problem : EditableProblem.Of(problem, path).With(edits);
        if (edited.Aim.Chooses && !problem.Aim.Chooses)
            reading?.Warn("is read before --set, so no column of worth is sought; give --objective worth instead");
        return new(edited, reading, isFromFlags)
        {
            Vary = varied => EditableProblem.Of(problem, path).Vary(varied, edits),
        };
    }

    private GivenProblem Read(ParseResult parsed, string path, Role[] ignored)
    {
        var objects = parsed.GetValue(_objects);
        var set = LastEdits(parsed);
        var options = _table.Read(parsed).Without(ignored);
        TableReading? reading = null;
        (IReadOnlyList<LayoutObject>, Units) ReadTable(InputFile table, ProblemFrame frame)
        {
            reading = ObjectTable.Read(table, frame, options);
            return (reading.Objects, reading.Units);
        }

        // A flag that does not go with JSON is a fault whether or not the file is there.
        if (JsonFile.IsNamedAsOne(path) && !File.Exists(path))
            RefuseTableFlags(parsed);
        var file = InputFile.Read(path);
        if (ObjectTable.IsOne(file))
        {
            parsed.Refuse([_objects], "does not go with a table as the problem");
            var ofFlags = _frame.Around(parsed, path, frame => ReadTable(file, frame));
            return AroundTable(ofFlags, path, reading, set, isFromFlags: true);
        }

        RefuseTableFlags(parsed);
        var overrides = _frame.Edits(parsed, file);
        var editable = new EditableProblem(file, edited =>
            ProblemReader.Read(edited, objects is null ? null : frame => ReadTable(InputFile.Read(objects), frame))
        );
        if (objects is not null)
        {
            var ofFile = editable.With(overrides);
            return AroundTable(ofFile, path, reading, set, isFromFlags: false);
        }

        overrides.AddRange(set);
        return new GivenProblem(editable.With(overrides), Table: null, IsFromFlags: false)
        {
            Vary = varied => editable.Vary(varied, overrides),
        };
    }

    /// <summary>Those that reach the objects, wherever they are from.</summary>
    private KeyEdit[] LastEdits(ParseResult parsed)
    {
        KeyEdit[] ofAngles = parsed.GetValue(_angles) is { } angles ? [KeyEdit.OfFreeBoxes(angles)] : [];
        return [.. ofAngles, .. (parsed.GetValue(_set) ?? []).Select(text => KeyEdit.Parse(text, _set.Name))];
    }

    private void RefuseTableFlags(ParseResult parsed)
    {
        parsed.Refuse(_frame.OfUnits, "goes only with a table as the problem; a problem file has its own key for it");
        if (!parsed.Has(_objects))
            parsed.Refuse(_table.All, "needs a table");
    }
}
