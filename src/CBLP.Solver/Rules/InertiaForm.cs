using CBLP.Ipopt;
using CBLP.Model;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>A weight for each second moment.</summary>
internal readonly record struct InertiaWeights(double Xx, double Yy, double Zz, double Xy, double Xz, double Yz);

/// <summary>
/// A component of the inertia, or its trace, as a quadratic form of the positions: what the bodies have by themselves,
/// plus a weighted sum of the second moments
/// <code>
///   S(a, b) = Σ m a b − leverage · (Σ m a) (Σ m b) + (1 − leverage) · (a₀ b₀ − a₀ Σ m b − b₀ Σ m a)
/// </code>
/// where a and b are x, y or z, and (x₀, y₀, 0) is the structure's center.
/// </summary>
internal sealed class InertiaForm
{
    /// <summary>In the order of <see cref="Inertia.Components"/>.</summary>
    private static readonly InertiaWeights[] ComponentWeights =
    [
        new() { Yy = 1, Zz = 1 },
        new() { Xx = 1, Zz = 1 },
        new() { Xx = 1, Yy = 1 },
        new() { Xy = 1 },
        new() { Xz = 1 },
        new() { Yz = 1 },
    ];

    private readonly ScaledProblem _problem;
    private readonly InertiaWeights _weights;

    /// <summary>The last term of S, which a structure off the axis adds: a constant, and factors on the first moments.</summary>
    private readonly (double Constant, double X, double Y, double Z) _offAxis;

    private InertiaForm(ScaledProblem problem, InertiaWeights weights, double own)
    {
        _problem = problem;
        _weights = weights;
        Own = Scale(problem, own);

        var (share, x, y) = (1 - problem.Leverage, problem.StructureCenter.Real, problem.StructureCenter.Imaginary);
        _offAxis = (
            share * (weights.Xx * x * x + weights.Yy * y * y + weights.Xy * x * y),
            -share * (2 * weights.Xx * x + weights.Xy * y),
            -share * (2 * weights.Yy * y + weights.Xy * x),
            -share * (weights.Xz * x + weights.Yz * y)
        );
    }

    /// <summary>What the objects and the structure have about their own centers.</summary>
    public double Own { get; }

    /// <summary>The least that <see cref="Own"/> becomes when the boxes turn.</summary>
    public double LeastOwn =>
        Own
        - Math.Abs(_weights.Xx - _weights.Yy)
            * Scale(_problem, _problem.Problem.Objects.Sum(item => item.Mass * Math.Abs(item.Elongation)));

    /// <summary>Whether it changes when shelves change places.</summary>
    public bool DependsOnHeights => _weights is not { Zz: 0, Xz: 0, Yz: 0 };

    /// <summary>Whether it is a product of a height and a width.</summary>
    public bool IsTilting => _weights is not { Xz: 0, Yz: 0 };

    public static InertiaForm OfComponent(ScaledProblem problem, int component) =>
        new(problem, ComponentWeights[component], Inertia.Own(problem.Problem).Components[component]);

    /// <summary>Jxx + Jyy + Jzz</summary>
    public static InertiaForm OfTrace(ScaledProblem problem) =>
        new(
            problem,
            new InertiaWeights
            {
                Xx = 2,
                Yy = 2,
                Zz = 2,
            },
            Inertia.Own(problem.Problem).Trace
        );

    /// <summary>The solver's unit of inertia, in the user's units.</summary>
    public static double UnitOf(ScaledProblem problem) => problem.Problem.TotalMass * problem.Length * problem.Length;

    public static double Scale(ScaledProblem problem, double inertia) =>
        problem.Scale(inertia / UnitOf(problem) * problem.Length);

    public double Value(in MassMoments all)
    {
        var w = _weights;
        var aboutOrigin = w.Xx * all.Xx + w.Yy * all.Yy + w.Zz * all.Zz + w.Xy * all.Xy + w.Xz * all.Xz + w.Yz * all.Yz;
        var ofCenter =
            all.X * (w.Xx * all.X + w.Xy * all.Y + w.Xz * all.Z)
            + all.Y * (w.Yy * all.Y + w.Yz * all.Z)
            + w.Zz * all.Z * all.Z;
        var offAxis = _offAxis.Constant + _offAxis.X * all.X + _offAxis.Y * all.Y + _offAxis.Z * all.Z;
        return Own + aboutOrigin - _problem.Leverage * ofCenter + offAxis;
    }

    /// <summary>Adds the derivatives of <see cref="Value"/>, times a factor.</summary>
    public void AddSlope(in MassMoments all, double factor, ref MomentSlope slope)
    {
        var w = _weights;
        slope.X -= factor * _problem.Leverage * (2 * w.Xx * all.X + w.Xy * all.Y + w.Xz * all.Z);
        slope.Y -= factor * _problem.Leverage * (2 * w.Yy * all.Y + w.Xy * all.X + w.Yz * all.Z);
        slope.Z -= factor * _problem.Leverage * (2 * w.Zz * all.Z + w.Xz * all.X + w.Yz * all.Y);
        slope.X += factor * _offAxis.X;
        slope.Y += factor * _offAxis.Y;
        slope.Z += factor * _offAxis.Z;
        slope.Zz += factor * w.Zz;
        slope.Xx += factor * w.Xx;
        slope.Yy += factor * w.Yy;
        slope.Xy += factor * w.Xy;
        slope.Xz += factor * w.Xz;
        slope.Yz += factor * w.Yz;
    }

    /// <summary>The same in the variables of the exact model.</summary>
    public Term[] Terms(LayoutVariables model)
    {
        var w = _weights;
        List<Term> terms = [Term.Constant(Own)];
        void Add(double mass, int x, int y, double z) =>
            terms.AddRange(
                Term.Product(mass * w.Xx, x, x),
                Term.Product(mass * w.Yy, y, y),
                Term.Product(mass * w.Xy, x, y),
                Term.Linear(mass * w.Xz * z, x),
                Term.Linear(mass * w.Yz * z, y),
                Term.Constant(mass * w.Zz * z * z)
            );

        double centerZ = 0;
        foreach (var placed in model.Objects)
        {
            var z = _problem.CenterHeight(placed.Item, placed.Seat) - _problem.HeightOrigin;
            Add(_problem.Mass[placed.Item], placed.X, placed.Y, z);
            terms.AddRange(TurnedTerms(placed));
            centerZ += _problem.Mass[placed.Item] * z;
        }

        Add(-_problem.Leverage, LayoutVariables.CenterX, LayoutVariables.CenterY, centerZ);
        terms.AddRange(
            Term.Constant(_offAxis.Constant + _offAxis.Z * centerZ),
            Term.Linear(_offAxis.X, LayoutVariables.CenterX),
            Term.Linear(_offAxis.Y, LayoutVariables.CenterY)
        );
        return [.. terms.Where(term => term.Coefficient != 0)];
    }

    /// <summary>See <see cref="Outline.TurnedMoments"/>: cos 2θ = cos² − sin², and sin 2θ = 2 cos sin.</summary>
    private Term[] TurnedTerms(PlacedVariable placed)
    {
        var size = _problem.Mass[placed.Item] * (_problem.Outlines?[placed.Item].Elongation ?? 0);
        var (ofCos, ofSin) = (size * (_weights.Xx - _weights.Yy), size * _weights.Xy);
        var doubled = placed.Start.Heading * placed.Start.Heading;
        return placed.Turns
            ?
            [
                Term.Product(ofCos, placed.Cos, placed.Cos),
                Term.Product(-ofCos, placed.Sin, placed.Sin),
                Term.Product(2 * ofSin, placed.Cos, placed.Sin),
            ]
            : [Term.Constant(ofCos * doubled.Real + ofSin * doubled.Imaginary)];
    }
}
