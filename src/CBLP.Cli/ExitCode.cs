namespace CBLP.Cli;

internal enum ExitCode
{
    ValidLayout = 0,

    /// <summary>None was found, or the one to be verified breaks a rule.</summary>
    NoLayout = 1,

    BadInput = 2,

    /// <summary>IPOPT or the store is missing or unreachable.</summary>
    Unavailable = 3,
}
