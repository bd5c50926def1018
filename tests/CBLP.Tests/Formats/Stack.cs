using CBLP.Formats.Json;

namespace CBLP.Tests.Formats;

/// <summary>
/// A tray of 8 by 6 that stands and a lamp that hangs 4 above it, both on the axis. Its radius is 5, which needs one of
/// them to hang. The problem has every rule that the first release lacks.
/// </summary>
internal static class Stack
{
    public static string Path { get; } = Problems.FixturePath("problem-1-stack.json");

    public static Problem Problem { get; } = ProblemReader.Read(Path);

    public static Layout Layout { get; } =
        new(new Partition([0, 0], 1) { Hanging = [false, true] }, [0, 0], [0, 0], [90, 0]);

    public static Result Result { get; } = new(Problem, Verifier.Accept(Problem, Layout), Proof.Trivial, 1);
}
