using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CBLP.Ipopt;

namespace CBLP.Solver.Finishing;

/// <summary>
/// Takes a point that nearly keeps the constraints of a quadratic program to a near one that keeps them all, in double
/// precision and at any size. Each step is the shortest that meets the broken constraints to first order: Gauss-Newton,
/// with conjugate gradients for the least squares. It knows no rule, and so serves every rule.
/// </summary>
internal sealed class GaussNewton
{
    private const int MostSteps = 80;
    private const int MostGradientSteps = 150;
    private const int MostHalvings = 12;

    /// <summary>
    /// It gives up after this many steps in a row that leave more than this share of the squared violation.
    /// </summary>
    private const int Patience = 4;
    private const double Stagnation = 0.9;

    /// <summary>A linear solve ends when this share of its first squared gradient is left.</summary>
    private const double LinearAccuracy = 1e-10;

    private readonly QuadraticProgram _program;
    private readonly double[] _rowScales;
    private readonly List<(int Row, int Column, double Value)> _jacobian = [];
    private readonly List<double> _residuals = [];

    private GaussNewton(QuadraticProgram program)
    {
        _program = program;
        _rowScales = new double[program.ConstraintCount];
    }

    /// <param name="program">Its objective is not used.</param>
    /// <param name="accuracy">A violation that counts as none, in the units of the variables.</param>
    /// <param name="cancellation">Ends it early.</param>
    /// <returns>The last point, for the caller to judge.</returns>
    public static double[] Solve(QuadraticProgram program, double accuracy, CancellationToken cancellation)
    {
        var method = new GaussNewton(program);
        double[] point = [.. program.Start];
        var violation = method.Linearize(point);
        for (int step = 0, stalls = 0; step < MostSteps && stalls < Patience; step++)
        {
            if (violation <= accuracy * accuracy || cancellation.IsCancellationRequested)
                break;
            var before = violation;
            (point, violation) = method.Step(point, violation);
            stalls = violation < Stagnation * before ? 0 : stalls + 1;
        }

        return point;
    }

    private static double Dot(double[] one, double[] other)
    {
        double sum = 0;
        for (var i = 0; i < one.Length; i++)
            sum += one[i] * other[i];
        return sum;
    }

    /// <summary>result = one + factor · other</summary>
    private static void Combine(double[] result, double[] one, double factor, double[] other)
    {
        for (var i = 0; i < result.Length; i++)
            result[i] = one[i] + factor * other[i];
    }

    private (double[] Point, double Violation) Step(double[] point, double violation)
    {
        var direction = LeastSquares();
        var trial = new double[point.Length];
        for (var halvings = 0; halvings < MostHalvings; halvings++)
        {
            Combine(trial, point, -Math.ScaleB(1, -halvings), direction);
            if (Linearize(trial) is var left && left < violation)
                return (trial, left);
        }

        return (point, Linearize(point));
    }

    /// <summary>Lists the broken constraints and bounds with their gradients.</summary>
    /// <returns>The sum of their squared violations, each as a distance.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Linearize(double[] point)
    {
        _jacobian.Clear();
        _residuals.Clear();
        var terms = CollectionsMarshal.AsSpan(_program.Terms);
        for (int row = 0, start = 0; row < _program.ConstraintCount; start = _program.ConstraintEnds[row++])
        {
            var own = terms[start.._program.ConstraintEnds[row]];
            double value = 0;
            foreach (var (coefficient, first, second) in own)
                value += coefficient * (first < 0 ? 1 : point[first]) * (second < 0 ? 1 : point[second]);
            double lower = _program.ConstraintLower[row],
                upper = _program.ConstraintUpper[row];
            if (value < lower || value > upper || lower == upper)
                AddRow(row, own, value - Math.Clamp(value, lower, upper), point);
        }

        for (var variable = 0; variable < point.Length; variable++)
        {
            var excess =
                point[variable]
                - Math.Clamp(point[variable], _program.VariableLower[variable], _program.VariableUpper[variable]);
            if (excess == 0)
                continue;
            _jacobian.Add((_residuals.Count, variable, 1));
            _residuals.Add(excess);
        }

        return _residuals.Sum(residual => residual * residual);
    }

    /// <summary>A row is divided by the length that its gradient had when it was first broken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(int row, ReadOnlySpan<Term> terms, double excess, double[] point)
    {
        var start = _jacobian.Count;
        foreach (var (coefficient, first, second) in terms)
        {
            if (first >= 0)
                AddEntry(first, coefficient * (second < 0 ? 1 : point[second]));
            if (second >= 0)
                AddEntry(second, coefficient * point[first]);
        }

        var entries = CollectionsMarshal.AsSpan(_jacobian)[start..];
        if (_rowScales[row] == 0)
            _rowScales[row] = InverseLength(entries);
        foreach (ref var entry in entries)
            entry.Value *= _rowScales[row];
        _residuals.Add(excess * _rowScales[row]);
    }

    private void AddEntry(int variable, double value)
    {
        if (_program.VariableLower[variable] != _program.VariableUpper[variable])
            _jacobian.Add((_residuals.Count, variable, value));
    }

    /// <returns>0 for a row that no variable can change.</returns>
    private static double InverseLength(ReadOnlySpan<(int Row, int Column, double Value)> entries)
    {
        Dictionary<int, double> gradient = [];
        foreach (var (_, column, value) in entries)
            gradient[column] = gradient.GetValueOrDefault(column) + value;
        var squared = gradient.Values.Sum(value => value * value);
        return squared > 0 ? 1 / Math.Sqrt(squared) : 0;
    }

    /// <summary>
    /// The shortest d that minimizes |J d − residuals|, by conjugate gradients on the normal equations.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] LeastSquares()
    {
        var solution = new double[_program.VariableCount];
        var gradient = new double[solution.Length];
        var direction = new double[solution.Length];
        var image = new double[_residuals.Count];
        double[] left = [.. _residuals];
        double first = 0,
            previous = double.PositiveInfinity;
        for (var step = 0; step < MostGradientSteps; step++)
        {
            Array.Clear(gradient);
            foreach (var (row, column, value) in CollectionsMarshal.AsSpan(_jacobian))
                gradient[column] += value * left[row];
            var squared = Dot(gradient, gradient);
            first = step == 0 ? squared : first;
            if (!(squared > LinearAccuracy * first))
                break;
            Combine(direction, gradient, squared / previous, direction);
            previous = squared;

            Array.Clear(image);
            foreach (var (row, column, value) in CollectionsMarshal.AsSpan(_jacobian))
                image[row] += value * direction[column];
            var length = squared / Dot(image, image);
            Combine(solution, solution, length, direction);
            Combine(left, left, -length, image);
        }

        return solution;
    }
}
