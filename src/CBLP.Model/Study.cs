namespace CBLP.Model;

/// <summary>One of a study's problems.</summary>
/// <param name="Values">What it has for each of the study's keys, as that is to be shown.</param>
/// <param name="Problem">The problem with those values.</param>
public sealed record StudyCase(ImmutableArray<string> Values, Problem Problem);

/// <summary>Problems that differ in a few keys, and are solved together.</summary>
public sealed class Study
{
    /// <summary>The most cases in a study.</summary>
    public const int MostCases = 256;

    /// <param name="keys">Those that it varies.</param>
    /// <param name="cases">In the order in which they are shown.</param>
    /// <exception cref="InvalidProblemException">It is too large, or a case lacks a value.</exception>
    public Study(IEnumerable<string> keys, IEnumerable<StudyCase> cases)
    {
        Keys = [.. keys];
        List<StudyCase> taken = [];
        var objects = 0;
        foreach (var next in cases)
        {
            taken.Add(next);
            objects += next.Problem.Objects.Length;
            if (taken.Count > MostCases || objects > Limits.MaxObjects)
            {
                throw new InvalidProblemException(
                    "study",
                    $"may have {MostCases} cases at most, with {Limits.MaxObjects:N0} objects in all"
                );
            }
        }

        Cases = [.. taken];
        if (Keys.IsEmpty || Cases.IsEmpty || Cases.Any(one => one.Values.Length != Keys.Length))
            throw new InvalidProblemException("study", "needs keys, and cases with a value for each of them");
    }

    /// <summary>Those that it varies.</summary>
    public ImmutableArray<string> Keys { get; }

    /// <summary>In the order in which they are shown.</summary>
    public ImmutableArray<StudyCase> Cases { get; }

    /// <summary>Such as "clearance = 2, maxTilt = 1".</summary>
    internal string NameOf(int index) =>
        string.Join(", ", Keys.Zip(Cases[index].Values, (key, value) => $"{key} = {value}"));

    /// <summary>The nearest case before and after one, among those that differ from it in one key alone, for each key.</summary>
    internal IEnumerable<int> NeighborsOf(int index)
    {
        for (var key = 0; key < Keys.Length; key++)
        {
            var rest = Cases[index].Values.RemoveAt(key);
            var line = Enumerable
                .Range(0, Cases.Length)
                .Where(other => Cases[other].Values.RemoveAt(key).SequenceEqual(rest))
                .ToList();
            foreach (
                var other in line.Where(other => other < index)
                    .TakeLast(1)
                    .Concat(line.Where(other => other > index).Take(1))
            )
            {
                yield return other;
            }
        }
    }
}
