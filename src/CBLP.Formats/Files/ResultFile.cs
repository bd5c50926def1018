using CBLP.Formats.Exports;
using CBLP.Formats.Json;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Formats.Files;

/// <summary>Reads result files, and writes a result as a result file, a report or an export.</summary>
public static class ResultFile
{
    private const string Json = ".json";

    /// <summary>Reads a result file, and verifies its layout.</summary>
    /// <param name="path">The file.</param>
    /// <param name="problem">The problem to verify it against; by default the one that the file holds.</param>
    /// <exception cref="BadFileException">It cannot be read, or is not a valid result of the problem.</exception>
    public static Result Read(string path, Problem? problem = null) =>
        BadFileException.Guard(() => Read(ResultReader.Open(path), problem));

    /// <summary>
    /// Reads a result whose placements may have been edited by hand, and computes all that follows from them again.
    /// </summary>
    /// <param name="path">The file, which holds its problem.</param>
    /// <exception cref="BadFileException">It cannot be read, or its layout breaks a rule.</exception>
    public static Result ReadEdited(string path) =>
        BadFileException.Guard(() =>
        {
            var file = ResultReader.Open(path);
            return ResultReader.ReadEdited(file, OwnProblem(file)).Result;
        });

    /// <summary>Reads a result from a stream, to its end, and leaves the stream open.</summary>
    /// <param name="stream">The file's content.</param>
    /// <param name="name">Stands for the file's name in messages.</param>
    /// <param name="problem">The problem to verify it against; by default the one that it holds.</param>
    /// <exception cref="BadFileException">It is not a valid result of the problem.</exception>
    public static Result ReadFrom(Stream stream, string name, Problem? problem = null) =>
        BadFileException.Guard(() => Read(ResultReader.Open(stream, name), problem));

    /// <summary>
    /// Writes the format that the extension names: .json, .html, .svg, .csv, .xlsx, .dxf, .glb, .step or .stp. A file
    /// that is there is replaced in one step.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The extension is none of these, or the result has no layout and the format is neither .json nor .html.
    /// </exception>
    /// <exception cref="BadFileException">It cannot be written; the old content stays.</exception>
    public static void Write(string path, Result result) =>
        BadFileException.GuardWrite(path, WriterOf(result, Path.GetExtension(path)));

    /// <summary>Writes to a stream, and leaves it open.</summary>
    /// <param name="stream">Where it goes.</param>
    /// <param name="result">The result.</param>
    /// <param name="extension">Names the format, as <c>".html"</c> does.</param>
    /// <exception cref="ArgumentException">As for a file.</exception>
    public static void Write(Stream stream, Result result, string extension)
    {
        var write = WriterOf(result, extension);
        InvariantCulture.Run(() =>
        {
            write(stream);
            return stream;
        });
    }

    /// <exception cref="BadInputException">It is not a valid result of this problem.</exception>
    internal static Result Verified(InputFile file, Problem problem) =>
        ResultReader.ReadVerified(file, problem).With(elapsed: Field.Parse(file, ElapsedOf));

    private static Result Read(InputFile file, Problem? problem) =>
        problem is null ? Verified(file, OwnProblem(file)) : VerifiedAgainst(file, problem);

    private static Problem OwnProblem(InputFile file) =>
        ResultReader.ReadProblem(file)
        ?? throw new BadInputException(file.Path, "", "does not hold its problem; give the problem too");

    /// <summary>A result's record of its inputs holds only for the problem that it was solved for.</summary>
    private static Result VerifiedAgainst(InputFile file, Problem problem)
    {
        var result = Verified(file, problem);
        var isRecordOfAnother =
            result.Provenance is not null
            && (ResultReader.ReadProblem(file) is not { } solved || ProblemDifferences.Between(problem, solved).Any());
        return isRecordOfAnother ? result.With(problem.Origin ?? new Provenance([], [])) : result;
    }

    /// <summary>The command line does not read this key, so no value under it is a reason to refuse the file.</summary>
    private static TimeSpan ElapsedOf(Field result)
    {
        try
        {
            return TimeSpan.FromSeconds(result.Optional("seconds")?.Number() ?? 0);
        }
        catch (Exception fault) when (fault is BadInputException or OverflowException)
        {
            return TimeSpan.Zero;
        }
    }

    private static Action<Stream> WriterOf(Result result, string extension)
    {
        var recorded = WithFullRecord(result);
        if (extension.Equals(Json, StringComparison.OrdinalIgnoreCase))
            return stream => ResultWriter.Write(stream, recorded, result.Elapsed);
        var export = Exporter.Find(extension)
            ?? throw new ArgumentException(
                $"The extension must be one of {Json}, {Exporter.Extensions}, but is \"{extension}\"."
            );
        if (result.Study is not null && !Exporter.CanWrite(export, result))
        {
            throw new ArgumentException(
                $"A study is written as .json, .html or .csv; write one of its cases as {extension}."
            );
        }
        if (!Exporter.CanWrite(export, result))
            throw new ArgumentException($"There is no layout to write as {extension}: {result.Reason}.");
        return stream => export(stream, recorded);
    }

    /// <summary>Adds what the solver cannot know of a run that it has made.</summary>
    private static Result WithFullRecord(Result result)
    {
        if (result.Provenance is not { IsOfThisRelease: true } record)
            return result;
        var standIns = record.StandIns ?? RunRecord.StandInsOf(result.Problem, table: null);
        return result.With(record with { Release = ThisRelease.Name, StandIns = standIns });
    }
}
