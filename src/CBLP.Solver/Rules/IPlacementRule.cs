using CBLP.Solver.Joint;
using CBLP.Solver.Polishing;

namespace CBLP.Solver.Rules;

/// <summary>All that the solver knows of one rule on positions. <see cref="ScaledProblem.Rules"/> lists those that a problem uses.</summary>
internal interface IPlacementRule
{
    /// <summary>Why no layout keeps the rule, in the user's terms, if that can be seen without a search. Each object fits some shelf.</summary>
    string? Contradiction();

    /// <summary>How near to the axis the rule lets an object's center come.</summary>
    double LeastDistance(int item);

    /// <summary>The rule's part of the search's energy, about the square of a length. Its derivatives are added to the scene's.</summary>
    double Penalty(Scene scene);

    /// <summary>Adds the rule to IPOPT's model.</summary>
    void Constrain(PhiModel model);
}
