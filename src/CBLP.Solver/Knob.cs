namespace CBLP.Solver;

internal static class Knob
{
    public static double Of(string name, double value) => Environment.GetEnvironmentVariable("K" + name) is { } text ? double.Parse(text, provider: null) : value;
}
