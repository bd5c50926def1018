using CBLP.Ipopt;
using CBLP.Solver.Finishing;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Starts;

namespace CBLP.Tests.Solver.Finishing;

/// <summary>
/// Every entry of the dense matrices is compared, so one that the sparse structure lacks is caught too.
/// </summary>
public sealed class PhiModelTests
{
    private const double Step = 1e-5,
        Accuracy = 1e-7;

    public static TheoryData<string, Objective> Models =>
        new()
        {
            { "paper-radius", Objective.Radius },
            { "paper-deviation", Objective.Deviation },
            { "cone", Objective.Deviation },
            { "cone", Objective.Radius },
            { "paraboloid", Objective.Deviation },
        };

    [Theory, MemberData(nameof(Models))]
    public void The_gradient_and_the_Jacobian_match_finite_differences(string example, Objective objective)
    {
        var (program, evaluator, x, _) = Build(example, objective);
        var (gradient, jacobian) = (new double[x.Length], new double[evaluator.JacobianEntries.Count]);
        evaluator.Gradient(x, gradient);
        evaluator.Jacobian(x, jacobian);
        var dense = evaluator.JacobianEntries.Zip(jacobian).ToDictionary();
        for (var column = 0; column < x.Length; column++)
        {
            Assert.Equal(Difference(at => [evaluator.Objective(at)], x, column)[0], gradient[column], Accuracy);
            foreach (var (row, expected) in Difference(at => Constraints(program, evaluator, at), x, column).Index())
                Assert.Equal(expected, dense.GetValueOrDefault((row, column)), Accuracy);
        }
    }

    [Theory, MemberData(nameof(Models))]
    public void The_Hessian_matches_finite_differences(string example, Objective objective)
    {
        const double ObjectiveFactor = 0.7;
        var (_, evaluator, x, multipliers) = Build(example, objective);
        double[] LagrangianGradient(double[] at)
        {
            var (gradient, jacobian) = (new double[at.Length], new double[evaluator.JacobianEntries.Count]);
            evaluator.Gradient(at, gradient);
            evaluator.Jacobian(at, jacobian);
            gradient = [.. gradient.Select(slope => ObjectiveFactor * slope)];
            foreach (var ((row, column), value) in evaluator.JacobianEntries.Zip(jacobian))
                gradient[column] += multipliers[row] * value;
            return gradient;
        }

        var hessian = new double[evaluator.HessianEntries.Count];
        evaluator.Hessian(ObjectiveFactor, multipliers, hessian);
        var lower = evaluator.HessianEntries.Zip(hessian).ToDictionary();
        Assert.All(lower.Keys, entry => Assert.True(entry.Row >= entry.Column));
        for (var column = 0; column < x.Length; column++)
        {
            foreach (var (row, expected) in Difference(LagrangianGradient, x, column).Index().Skip(column))
                Assert.Equal(expected, lower.GetValueOrDefault((row, column)), Accuracy);
        }
    }

    [Fact]
    public void The_constraints_are_the_papers_Phi_functions()
    {
        // With the wall at 5: (5 − 1)² − 3² = 7 and (5 − 1)² − 4² = 0; the centers are 5 apart, and must be (1 + 1)² =
        // 4 or more when squared.
        var problem = new SolverProblem(Problems.Circles(1, 1));
        var program = new PhiModel(
            problem,
            [new ShelfLayout(0, [0, 1], [3, 0], [0, 4])],
            problem.Objective,
            double.PositiveInfinity
        ).Program;
        var margins = Constraints(program, new ProgramEvaluator(program), [.. program.Start])
            .Zip(program.ConstraintLower, (value, least) => value - least);
        Assert.Equal([7, 0, 21, 0, 0], margins);
    }

    private static (QuadraticProgram Program, ProgramEvaluator Evaluator, double[] Point, double[] Multipliers) Build(
        string example,
        Objective objective
    )
    {
        var (problem, rng) = (new SolverProblem(Problems.Example(example)), new Rng(1));
        var tuple = new Partition(
            [.. Enumerable.Range(0, problem.Count).Select(item => item % problem.ShelfCount)],
            problem.ShelfCount
        );
        ShelfLayout[] start =
        [
            .. ShelfLayout.Unplaced(tuple).Select(shelf => StartPoints.Scattered(problem, shelf, rng)),
        ];
        // The radius may be asked of any container.
        var minimized = objective == Objective.Radius ? new SizeObjective(problem) : problem.Objective;
        var program = new PhiModel(problem, start, minimized, double.PositiveInfinity).Program;
        return (
            program,
            new ProgramEvaluator(program),
            [.. program.Start.Select(x => x + rng.Unit())],
            [.. program.ConstraintEnds.Select(_ => rng.Between(-1, 1))]
        );
    }

    private static double[] Constraints(QuadraticProgram program, ProgramEvaluator evaluator, double[] at)
    {
        var values = new double[program.ConstraintCount];
        evaluator.Constraints(at, values);
        return values;
    }

    private static double[] Difference(Func<double[], double[]> function, double[] x, int variable)
    {
        double[] At(double shift) => function([.. x.Select((value, i) => i == variable ? value + shift : value)]);
        return [.. At(Step).Zip(At(-Step), (above, below) => (above - below) / (2 * Step))];
    }
}
