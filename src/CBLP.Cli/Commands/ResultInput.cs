using System.CommandLine;
using CBLP.Cli.Display;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Formats.Tables.Readings;
using CBLP.Model;

namespace CBLP.Cli.Commands;

/// <summary>A result as a command was given it.</summary>
/// <param name="Problem">What it is to be checked against.</param>
/// <param name="File">The result.</param>
/// <param name="IsAsSolved">Whether that is the problem which the result holds.</param>
internal sealed record GivenResult(Problem Problem, InputFile File, bool IsAsSolved)
{
    /// <summary>Whether its center of mass and the like must be right, as they need not be for a revised problem.</summary>
    public bool OwesFigures { get; init; } = IsAsSolved;
}

/// <summary>How a command is given a result and its problem: the result alone, or after a problem.</summary>
internal sealed class ResultInput
{
    private const int MostDifferences = 5;

    /// <summary>A result with no problem in it may be from a release that found no column for these.</summary>
    private static readonly Role[][] OnceUnread =
    [
        [Role.Name],
        [Role.Height],
        [Role.Name, Role.Height],
    ];

    private readonly ProblemInput _problem = new($"{ProblemInput.Kinds} Leave it out for the one in the result.");
    private readonly Argument<string?> _result = new("RESULT")
    {
        Description = "The result file (JSON).",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public void AddTo(Command command)
    {
        _problem.AddTo(command);
        command.Add(_result);
    }

    public string[] Files(ParseResult parsed) => [.. _problem.Files(parsed), ResultPath(parsed)];

    public string[] FilesBesideResult(ParseResult parsed) =>
        parsed.GetValue(_result) is null ? [] : _problem.Files(parsed);

    public GivenResult Read(ParseResult parsed) =>
        parsed.GetValue(_result) is null ? ReadAlone(parsed) : ReadWithProblem(parsed);

    /// <summary>The result's own record of its inputs holds only for the problem that it was solved for.</summary>
    public Result Verified(ParseResult parsed, GivenResult given)
    {
        var result = Recomputed(given);
        if (parsed.GetValue(_result) is null)
            return result;
        var isAsRecorded = result.Provenance is not null && given.IsAsSolved;
        return isAsRecorded ? result : result.With(Provenances.OfProblem(parsed, _problem));
    }

    /// <summary>Another program may have put anything under the key.</summary>
    public static Problem? SolvedProblem(InputFile result)
    {
        try
        {
            return ResultReader.ReadProblem(result);
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static Result Recomputed(GivenResult given)
    {
        var (result, stale) = ResultReader.ReadEdited(given.File, given.Problem);
        var figures = string.Join(", ", stale.Select(fault => fault.Rule).Distinct());
        if (stale.Length > 0)
        {
            Messages.Note(
                $"the figures in {given.File.Path} do not follow from its placements, and are computed again: {figures}"
            );
        }
        return result;
    }

    private string ResultPath(ParseResult parsed) => parsed.GetValue(_result) ?? _problem.Path(parsed);

    private GivenResult ReadAlone(ParseResult parsed)
    {
        var file = ResultReader.Open(ResultPath(parsed));
        if (!JsonFile.IsOne(file))
            throw new BadInputException(file.Path, "", "is not a result; after a table, name the result");
        var problem = ResultReader.ReadProblem(file)
            ?? throw new BadInputException(file.Path, "", "does not hold its problem; name the problem before it");
        parsed.Refuse(_problem.Options, "does not go with a result alone, which holds its own problem");
        return new GivenResult(problem, file, IsAsSolved: true);
    }

    private GivenResult ReadWithProblem(ParseResult parsed)
    {
        var given = _problem.ReadAloud(parsed);
        var file = ResultReader.Open(ResultPath(parsed));
        if (SolvedProblem(file) is not { } solved)
        {
            var problem = given.Table is null ? given.Problem : AsOnceRead(parsed, given.Problem, given.Table, file);
            return new GivenResult(problem, file, IsAsSolved: false) { OwesFigures = given.Table is null };
        }

        var differences = ProblemDifferences.Between(given.Problem, solved).ToList();
        if (differences.Count > 0)
        {
            var more = differences.Count > MostDifferences ? "; and more" : "";
            Messages.Warn(
                $"the problem given differs from the one that {file.Path} was solved for: "
                    + $"{string.Join("; ", differences.Take(MostDifferences))}{more}. "
                    + "The given one is used; name the result alone to use its own"
            );
        }

        return new GivenResult(given.Problem, file, IsAsSolved: differences.Count == 0);
    }

    private Problem AsOnceRead(ParseResult parsed, Problem problem, TableReading table, InputFile file)
    {
        if (ResultReader.Read(file) is not { } claimed || !claimed.Check(problem).Any())
            return problem;

        // A plain title has always been read, so leaving its column out would only hide a fault.
        bool IsInferred(Role role) => table.Headers.TrueForAll(header => header.Columns[role] is { IsInferred: true });
        foreach (var roles in OnceUnread.Where(roles => roles.All(IsInferred)))
        {
            if (TryRead(parsed, roles) is { } earlier && !claimed.Check(earlier).Any())
            {
                var flags = string.Join(' ', roles.Select(role => role.FlagForNone()));
                Messages.Note($"{file.Path} fits the table as it is read with {flags}");
                return earlier;
            }
        }

        return problem;
    }

    private Problem? TryRead(ParseResult parsed, Role[] ignored)
    {
        try
        {
            return _problem.Read(parsed, ignored).Problem;
        }
        catch (BadInputException)
        {
            return null;
        }
    }
}
