using System.Text.Json;
using CBLP.Formats.Json;
using CBLP.Formats.Tables;
using CBLP.Formats.Tables.Readings;
using CBLP.Model;

namespace CBLP.Formats.Files;

/// <summary>Reads problems from problem files and tables, as the command line does, and writes problem files.</summary>
public static class ProblemFile
{
    /// <summary>Reads a problem file, which is JSON.</summary>
    /// <exception cref="BadFileException">It cannot be read, or is not a problem.</exception>
    public static Problem Read(string path) => Read(() => InputFile.Read(path));

    /// <summary>Reads a problem file from a stream, to its end, and leaves the stream open.</summary>
    /// <param name="stream">The file's content.</param>
    /// <param name="name">Stands for the file's name, in messages and as the default name of the problem.</param>
    /// <exception cref="BadFileException">It is not a problem.</exception>
    public static Problem ReadFrom(Stream stream, string name) => Read(() => InputFile.Read(stream, name));

    /// <summary>Makes a problem of a table of objects: CSV, XLSX, XLS, ODS, Markdown or plain text.</summary>
    /// <param name="path">The table.</param>
    /// <param name="rules">The container and the rules; by default the narrowest cylinder with one shelf.</param>
    /// <param name="choices">How to read the table, where it does not speak for itself.</param>
    /// <exception cref="BadFileException">It cannot be read, has bad cells, or can be read in two ways.</exception>
    /// <exception cref="InvalidProblemException">The rules do not go together.</exception>
    /// <exception cref="ArgumentException">A choice is malformed.</exception>
    public static TableProblem ReadTable(string path, ProblemRules? rules = null, TableChoices? choices = null) =>
        ReadTable(() => InputFile.Read(path), path, rules, choices, CancellationToken.None);

    /// <summary>Reads a table from a stream, to its end, and leaves the stream open.</summary>
    /// <param name="stream">The table's content, which alone tells what kind of file it is.</param>
    /// <param name="name">Stands for the file's name, in messages and as the default name of the problem.</param>
    /// <param name="rules">The container and the rules; by default the narrowest cylinder with one shelf.</param>
    /// <param name="choices">How to read the table, where it does not speak for itself.</param>
    /// <param name="cancellation">Ends the reading with an <see cref="OperationCanceledException"/>.</param>
    /// <inheritdoc cref="ReadTable(string, ProblemRules, TableChoices)" path="/exception"/>
    public static TableProblem ReadTableFrom(
        Stream stream,
        string name,
        ProblemRules? rules = null,
        TableChoices? choices = null,
        CancellationToken cancellation = default
    ) => ReadTable(() => InputFile.Read(stream, name, cancellation: cancellation), name, rules, choices, cancellation);

    /// <summary>Reads a problem file, and takes its objects from a table, as <c>--objects</c> does.</summary>
    /// <param name="path">The problem file, which need not list objects.</param>
    /// <param name="tablePath">The table.</param>
    /// <param name="choices">How to read the table, where it does not speak for itself.</param>
    /// <exception cref="BadFileException">One of the two cannot be read, or has faults.</exception>
    /// <exception cref="ArgumentException">A choice is malformed.</exception>
    public static TableProblem ReadWithTable(string path, string tablePath, TableChoices? choices = null)
    {
        choices ??= new TableChoices();
        var options = choices.ToOptions();
        TableReading? reading = null;
        (IReadOnlyList<LayoutObject>, Units) ReadObjects(ProblemFrame frame)
        {
            reading = ObjectTable.Read(InputFile.Read(tablePath), frame, options);
            return (reading.Objects, reading.Units);
        }

        var problem = BadFileException.Guard(() => ProblemReader.Read(InputFile.Read(path), ReadObjects));
        return new TableProblem(problem, reading!, [path, tablePath], choices);
    }

    /// <summary>Writes a problem file. A file that is there is replaced in one step.</summary>
    /// <exception cref="BadFileException">It cannot be written; the old content stays.</exception>
    public static void Write(string path, Problem problem) => BadFileException.GuardWrite(path, stream =>
        {
            using (var json = new Utf8JsonWriter(stream, ResultWriter.Options))
                ProblemWriter.Write(json, problem);
            stream.WriteByte((byte)'\n');
        });

    private static Problem Read(Func<InputFile> open) =>
        BadFileException.Guard(() =>
        {
            var file = open();
            return ProblemReader.Read(file).With(new Provenance([Path.GetFileName(file.Path)], []));
        });

    private static TableProblem ReadTable(
        Func<InputFile> open,
        string name,
        ProblemRules? rules,
        TableChoices? choices,
        CancellationToken cancellation
    )
    {
        rules ??= new ProblemRules();
        choices ??= new TableChoices();
        var frame = rules.ToFrame(Path.GetFileNameWithoutExtension(name));
        var options = choices.ToOptions() with { Cancellation = cancellation };
        var reading = BadFileException.Guard(() => ObjectTable.Read(open(), frame, options));
        return new TableProblem(ProblemRules.Around(frame, reading), reading, [name], choices);
    }
}
