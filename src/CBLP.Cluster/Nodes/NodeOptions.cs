using System.Net;

namespace CBLP.Cluster.Nodes;

/// <summary>A node's place in the cluster.</summary>
/// <param name="Listen">Where it takes other nodes' connections.</param>
/// <param name="Advertised">The address by which they know it.</param>
/// <param name="IsCoordinator">Whether it may coordinate.</param>
/// <param name="Threads">How many workers it has; 0 if it is no worker.</param>
internal sealed record NodeOptions(IPEndPoint Listen, IPAddress Advertised, bool IsCoordinator, int Threads)
{
    /// <summary>
    /// Nodes to join. The node starts a cluster itself only if there is none here, or it is the first.
    /// </summary>
    public ImmutableArray<DnsEndPoint> Seeds { get; init; } = [];

    /// <summary>Whether Akka.Management finds the other nodes, and not the seeds or the store.</summary>
    public bool IsDiscovered { get; init; }

    /// <summary>How long a job stays after its end, while this node coordinates; null for until it is deleted.</summary>
    public TimeSpan? Keep { get; init; }

    /// <summary>Whether this process has been in the cluster before.</summary>
    public bool WasMember { get; init; }
}

internal enum NodeEndingKind
{
    /// <summary>It was asked to leave, or an operator downed it.</summary>
    Left,

    /// <summary>The cluster went on without it, or fell apart. It should join again.</summary>
    CutOff,

    /// <summary>It does not belong in this cluster.</summary>
    Refused,
}

internal sealed record NodeEnding(NodeEndingKind Kind, string Cause);
