namespace CBLP.Solver.Grounds;

/// <summary>How a shelf may be moved as a rigid body without breaking a rule of its own. The strictest is last.</summary>
internal enum Freedom
{
    TurnsAndShifts,
    Turns,
    Fixed,
}
