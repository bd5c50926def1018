namespace CBLP.Cluster.Messages;

/// <summary>A board and a worker work together only if they have the same revision of the search engine.</summary>
internal static class Engine
{
    /// <summary>
    /// Raise it in any release that changes what a problem, a work unit or an outcome holds or means. The first release
    /// sends none, which reads as 0.
    /// </summary>
    public const int Revision = 4;
}
