using CBLP.Formats.Json;
using CBLP.Model;

namespace CBLP.Formats.Files;

/// <summary>
/// Changes a problem by the paths of its file's keys, such as <c>balance.tolerance.z</c>. A value is JSON or a bare word,
/// and <c>null</c> takes its key away.
/// </summary>
public static class Variations
{
    /// <summary>The problem with one key set.</summary>
    /// <exception cref="BadFileException">There is no such key, or it cannot have that value.</exception>
    public static Problem Set(Problem problem, string key, string value) =>
        BadFileException.Guard(() => EditableProblem.Of(problem, problem.Name).With([new KeyEdit(key, value)]));

    /// <summary>A study with a case for each combination of values. The last key varies fastest.</summary>
    /// <exception cref="BadFileException">There are too many cases, or one of them is no problem.</exception>
    public static Study Vary(Problem problem, params (string Key, string[] Values)[] keys) =>
        BadFileException.Guard(() => EditableProblem.Of(problem, problem.Name).Vary(keys, common: []));
}
